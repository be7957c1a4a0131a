// A table of minutes from one place to another: empty drives, or drivers' travel.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "runcut/problem.hpp"
#include "text/by_name.hpp"
#include "text/sheet.hpp"

namespace runcut::tables {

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
  text::ByName<std::size_t> indices;  ///< Into `names`.
  bool in_sheet = false;
  bool is_square = false;
  /// The line and column where each name is first written.
  std::vector<std::pair<std::size_t, std::size_t>> name_cells;
  Source notes;  ///< Its assumptions and warnings.

  /// The index of a name that stands at that line and column, which is new if the name is.
  std::size_t add_name(std::string_view name, std::size_t line, std::size_t column);
};

/// Whether a row may hold for a part of the day, by the columns `start` and `end`.
enum class Periods { read, ignored };

/// With the columns from, to and minutes.
[[nodiscard]] bool is_pair_list(const text::Sheet& sheet);
/// In either layout: a list of pairs, or a square.
[[nodiscard]] bool is_pair_table(const text::Sheet& sheet);

/// Throws InputError.
[[nodiscard]] PairTable read_pair_table(text::Input input, Periods periods);

}  // namespace runcut::tables
