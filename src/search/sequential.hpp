// The usual practice, and the baseline: blocks first, and then the best duties on them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "search/strategy.hpp"

namespace runcut {

inline constexpr const char* broken_blocks_note =
    "No legal duties were found on the blocks as they were, so buses pull in between some trips.";

/// A block that is shorter than any piece has no legal cut. This joins such blocks to others, for
/// as long as that takes no more buses and the job has not used `time_share` of its time.
[[nodiscard]] std::vector<MoveIndex> join_short_blocks(const Job& job,
                                                       std::vector<MoveIndex> blocks,
                                                       std::span<const DutyPath> kept,
                                                       double time_share);

/// Buses keep to the blocks, but may pull in between two trips.
void ban_other_connections(Restrictions& restrictions, std::span<const MoveIndex> blocks);

/// Offers the job schedules on the best blocks that hold the duties fixed in `base`. Returns what a
/// user should know of how it went.
std::vector<std::string> search_sequentially(Job& job, const Restrictions& base,
                                             std::span<const MoveIndex> blocks,
                                             const SearchPlan& plan);

}  // namespace runcut
