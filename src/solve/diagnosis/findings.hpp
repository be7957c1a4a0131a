// Which trips, hours and limits are the trouble, in a scheduler's words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"
#include "solve/diagnosis/obstacles.hpp"

namespace runcut {

/// From the timetable, and from the schedule that breaks the rules least.
[[nodiscard]] std::vector<std::string> findings(const Problem& problem, const Schedule& schedule,
                                                const Assessment& assessment);

/// `for_buses` is as in Rescue.
[[nodiscard]] std::vector<std::string> obstacle_findings(const Problem& problem,
                                                         const Obstacles& obstacles,
                                                         std::span<const std::string> for_buses);

}  // namespace runcut
