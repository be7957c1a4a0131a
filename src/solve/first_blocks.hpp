// Blocks that are planned before any duty.
#pragma once

#include <span>
#include <vector>

#include "search/job.hpp"

namespace runcut {

/// The problem of its buses alone. If nothing of theirs has a price, each bus costs one.
[[nodiscard]] Problem without_drivers(Problem problem);

/// Good blocks in a moment, which hold the `kept` duties and may pass the limits of the fleets.
/// Throws InputError if no blocks run every trip.
[[nodiscard]] std::vector<MoveIndex> first_blocks(const Problem& problem, Job& job,
                                                  std::span<const DutyPath> kept, const Stop& stop);

/// Those with the fewest buses, as far as `time_share` of the job's time can tell.
[[nodiscard]] std::vector<MoveIndex> sequential_blocks(const Problem& problem, Job& job,
                                                       std::span<const DutyPath> kept,
                                                       double time_share, const Stop& stop);

}  // namespace runcut
