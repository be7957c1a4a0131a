#pragma once

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// Names every rule that the schedule breaks and works out its figures. Shares no code with solve.
/// Blocks with no duties are held to the rules for buses, and priced as SolveOptions::buses_only
/// says.
[[nodiscard]] Assessment check(const Problem& problem, const Schedule& schedule);

}  // namespace runcut
