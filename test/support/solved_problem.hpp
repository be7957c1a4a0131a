// Tiny problems with their best schedules.
#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "network/from_problem.hpp"
#include "network/to_schedule.hpp"
#include "runcut/check.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {

struct SolvedProblem {
  Problem problem;
  Network network;
  std::vector<Run> runs;
  double optimum = 0;  ///< Infinite if no schedule is legal.
};

/// Nothing if brute force would take long. The checker confirms the schedule and its cost.
inline std::optional<SolvedProblem> solve_by_brute_force(const Problem& problem) {
  constexpr std::size_t most_runs = 4'000;
  constexpr std::size_t most_sets = 20'000;
  const Network network = build_network(problem);
  const std::vector<Run> runs = legal_runs(network);
  if (runs.size() > most_runs) {
    return std::nullopt;
  }
  const BruteForce search(network, runs, most_sets);
  if (!search.finished()) {
    return std::nullopt;
  }
  const auto& [best, objective] = search.optimum();
  if (!best.empty()) {
    const Assessment checked = check(problem, to_schedule(problem, network, best));
    EXPECT_TRUE(checked.legal()) << checked.violations.front().message;
    EXPECT_NEAR(checked.objective, objective, 1e-6);
  }
  return SolvedProblem{problem, network, best, objective};
}

/// The seed's mixed problem with as many trips, up to six, as brute force can manage.
inline SolvedProblem solved_mixed_problem(std::uint64_t seed) {
  for (int trips = 6;; --trips) {
    if (std::optional<SolvedProblem> solved = solve_by_brute_force(mixed_problem(seed, trips))) {
      return std::move(*solved);
    }
  }
}

inline void expect_same_objective(double found, double truth) {
  if (std::isinf(truth)) {
    EXPECT_EQ(found, truth);
  } else {
    EXPECT_NEAR(found, truth, 1e-6);
  }
}

}  // namespace runcut::testing
