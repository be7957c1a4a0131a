#pragma once

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// Names every rule that the schedule breaks and works out its figures. Shares no code with solve.
[[nodiscard]] Assessment check(const Problem& problem, const Schedule& schedule);

}  // namespace runcut
