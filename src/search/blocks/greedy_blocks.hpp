// Blocks in one pass over the trips, for when even a flow would take too long.
#pragma once

#include <optional>
#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

/// Each trip in turn takes the waiting bus that costs least to bring, or else one from its garage.
/// Gives the pull-outs, connections and pull-ins, or nothing if a bus is stranded or missing. New
/// buses are shared among the fleets in proportion to their limits, which they may pass. The
/// restrictions must leave each trip one shift.
[[nodiscard]] std::optional<std::vector<MoveIndex>> greedy_blocks(const Restrictions& restrictions);

}  // namespace runcut
