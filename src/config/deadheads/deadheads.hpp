// The table of empty drives: read, estimated and written.
#pragma once

#include <cstddef>
#include <string>

#include "config/deadheads/drive_times.hpp"
#include "config/places/pair_table.hpp"
#include "runcut/problem.hpp"

namespace runcut::config {

/// Adds the table's rows to the problem, whose places it names. Throws InputError.
/// A row counts before one whose hours hold its own, unless they are taken `in_order`.
void add_deadheads(const PairTable& table, bool in_order, Problem& problem);

/// Gives a row to each pair that has none and whose places have positions: to and from a garage
/// always, else if the drive takes at most `longest`. Returns how many.
std::size_t estimate_deadheads(const DriveTimes& times, Minutes longest, Problem& problem);

/// Whether most pairs hold just what would be estimated, as in a table that `init` wrote.
[[nodiscard]] bool mostly_estimates(const DriveTimes& times, Minutes longest,
                                    const Problem& problem);

/// Joins each garage and terminal by drives of a usual length, so that the rest of a problem can be
/// settled before the real ones are known.
void add_stand_in_deadheads(Problem& problem);

/// With `minutes` blank if the drives are only stand-ins.
[[nodiscard]] std::string deadheads_text(const Problem& problem, bool stand_ins = false);

}  // namespace runcut::config
