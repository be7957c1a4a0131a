#pragma once

#include <optional>
#include <vector>

#include "network/network.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// The duty of each duty, or nothing where its type is unknown or a piece is no path of the
/// network. A duty may still break its type's limits.
[[nodiscard]] std::vector<std::optional<DutyPath>> from_schedule(const Problem& problem,
                                                                 const Network& network,
                                                                 const Schedule& schedule);

/// The moves of each block of the schedule, whoever drives it; none where it is no path.
[[nodiscard]] std::vector<std::vector<MoveIndex>> read_blocks(const Problem& problem,
                                                              const Network& network,
                                                              const Schedule& schedule);

}  // namespace runcut
