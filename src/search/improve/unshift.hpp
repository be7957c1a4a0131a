// Takes back the shifts that gain nothing.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// Moves a trip one minute toward its timetable, with the trips that are then in its way, wherever
/// the same blocks and duties stay legal, cost no more and need no more buses. It goes on until
/// none can, or until it is stopped. The duties must be a legal schedule, and those that are `kept`
/// stay.
[[nodiscard]] std::vector<DutyPath> unshift(const Network& network,
                                            std::span<const DutyPath> duties,
                                            std::span<const DutyPath> kept,
                                            const std::function<bool()>& stopped);

}  // namespace runcut
