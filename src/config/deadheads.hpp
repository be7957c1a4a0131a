// The table of empty drives: read, estimated and written.
#pragma once

#include <string>

#include "runcut/problem.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// Adds the table's rows to the problem, whose places it names. Throws InputError.
void read_deadheads(text::Input input, Problem& problem);

/// Gives a row to each pair that has none and whose places have positions: to and from the garage
/// always, else if the drive is short. Returns how many.
std::size_t estimate_deadheads(Problem& problem);

/// Whether most pairs hold just what would be estimated, as in a table that `init` wrote.
[[nodiscard]] bool mostly_estimates(const Problem& problem);

[[nodiscard]] std::string deadheads_text(const Problem& problem);

}  // namespace runcut::config
