#pragma once

#include <span>

#include "network/network.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// Reads the blocks off duties that cover every trip, hands them to the fewest buses, and writes
/// out each duty's activities. Duties are numbered by their start.
[[nodiscard]] Schedule to_schedule(const Problem& problem, const Network& network,
                                   std::span<const DutyPath> duties);

}  // namespace runcut
