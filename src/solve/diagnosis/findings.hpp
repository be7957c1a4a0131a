// Which trips, hours and limits are the trouble, in a scheduler's words.
#pragma once

#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// From the timetable, and from the schedule that breaks the rules least.
[[nodiscard]] std::vector<std::string> findings(const Problem& problem, const Schedule& schedule,
                                                const Assessment& assessment);

}  // namespace runcut
