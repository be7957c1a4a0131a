// How far each trip may move. The checker has its own reading of these rules.
#pragma once

#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// By trip, as its own limits or the rules state them: from so many minutes early, with a minus, to
/// so many late.
[[nodiscard]] std::vector<Range> stated_shifts(const Problem& problem);
[[nodiscard]] bool allows_shifts(const Problem& problem);
[[nodiscard]] Problem with_fixed_timetable(Problem problem);

}  // namespace runcut
