// The table of empty drives: read, estimated and written.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// The table as it is written, before its names are matched to places.
struct DeadheadFile {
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
};

/// Throws InputError.
[[nodiscard]] DeadheadFile read_deadheads(text::Input input);

/// Adds the table's rows to the problem, whose places it names. Throws InputError.
void add_deadheads(const DeadheadFile& table, Problem& problem);

/// Gives a row to each pair that has none and whose places have positions: to and from the garage
/// always, else if the drive is short. Returns how many.
std::size_t estimate_deadheads(Problem& problem);

/// Whether most pairs hold just what would be estimated, as in a table that `init` wrote.
[[nodiscard]] bool mostly_estimates(const Problem& problem);

[[nodiscard]] std::string deadheads_text(const Problem& problem);

}  // namespace runcut::config
