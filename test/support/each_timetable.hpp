// Brute force on a timetable that may move.
#pragma once

#include "support/brute_force.hpp"

namespace runcut::testing {

/// The best of what `oracle` finds on each timetable that the checker allows. Nothing if one of
/// them would take long.
std::optional<SolvedProblem> on_each_timetable(const Problem& problem,
                                               decltype(&solve_by_brute_force) oracle);

}  // namespace runcut::testing
