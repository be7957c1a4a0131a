// The best schedule of a tiny problem, from the problem and the checker alone. It shares no code
// with the solver, so a move that the network lacks or a limit that it misreads shows as a
// difference.
#pragma once

#include <optional>

#include "runcut/schedule.hpp"
#include "support/exact_cover.hpp"

namespace runcut::testing {

struct SolvedProblem {
  Problem problem;
  Schedule best;
  double optimum = never;  ///< So if no schedule is legal.

  [[nodiscard]] bool possible() const { return optimum < never; }
};

/// Nothing if it would take long.
std::optional<SolvedProblem> solve_by_brute_force(const Problem& problem);
/// Likewise for blocks with no duties.
std::optional<SolvedProblem> plan_buses_by_brute_force(const Problem& problem);

}  // namespace runcut::testing
