// The timetable that a schedule's rows imply.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut::checker {

/// As Assessment::shifts, whether the rules allow them or not. A trip that is not run whole, in its
/// running time, counts as not moved.
[[nodiscard]] std::vector<Minutes> read_shifts(const Problem& problem, const Schedule& schedule);

/// With the times of each trip moved by its shift. Trips keep their indices. Nothing if none moves.
[[nodiscard]] std::optional<Problem> as_run(const Problem& problem,
                                            std::span<const Minutes> shifts);

}  // namespace runcut::checker
