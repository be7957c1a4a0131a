// A table of minutes from one place to another: empty drives, or drivers' travel.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// The table as it is written, before its names are matched to places.
struct PairTable {
  struct Row {
    std::size_t from = 0;  ///< Into `names`.
    std::size_t to = 0;
    Deadhead drive;
    std::size_t line = 0;
  };

  std::filesystem::path file;
  std::vector<std::string> names;
  std::vector<Row> rows;
  Source notes;  ///< Its assumptions and warnings.

  void add_notes(Source& source) const;
};

/// Whether a row may hold for a part of the day, by the columns `start` and `end`.
enum class Periods { read, ignored };

/// Throws InputError.
[[nodiscard]] PairTable read_pair_table(text::Input input, Periods periods);

/// The place of each of the table's names. Throws InputError.
[[nodiscard]] std::vector<PlaceIndex> named_places(const PairTable& table, const Problem& problem);

}  // namespace runcut::config
