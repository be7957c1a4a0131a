// Tiny problems with their best schedules, and what a result must then be.
#pragma once

#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <functional>
#include <memory>

#include "runcut/check.hpp"
#include "runcut/solve.hpp"
#include "support/brute_force.hpp"
#include "support/tiny_problem.hpp"

namespace runcut::testing {

/// The problem that `make` gives for as many trips, up to `most`, as brute force can manage.
inline SolvedProblem largest_solved(const std::function<Problem(int trips)>& make, int most = 6,
                                    decltype(&solve_by_brute_force) oracle = solve_by_brute_force) {
  for (int trips = most;; --trips) {
    if (std::optional<SolvedProblem> solved = oracle(make(trips))) {
      return std::move(*solved);
    }
  }
}

inline SolvedProblem solved_mixed_problem(std::uint64_t seed) {
  return largest_solved([seed](int trips) { return mixed_problem(seed, trips); });
}

inline SolvedProblem solved_fleet_problem(std::uint64_t seed) {
  return largest_solved([seed](int trips) { return mixed_fleet_problem(seed, trips); }, 4);
}

/// No more than sums of doubles in another order can differ by.
inline double noise_of(double objective) { return 1e-13 * objective; }

inline void expect_same_objective(double found, double truth) {
  if (std::isinf(truth)) {
    EXPECT_EQ(found, truth);
  } else {
    EXPECT_NEAR(found, truth, noise_of(truth));
  }
}

/// The result claims nothing that is false.
inline void expect_honest(const SolvedProblem& solved, const Result& result) {
  const double most = solved.optimum + noise_of(solved.optimum);
  for (const Progress& step : result.history) {
    EXPECT_LE(step.bound.value_or(0), most);
  }
  EXPECT_LE(result.lower_bound.value_or(0), most);
  EXPECT_FALSE(solved.possible() && result.diagnosis && result.diagnosis->proven_impossible);
}

/// The result is the optimum with its proof, or a proof that there is none.
inline void expect_settled(const SolvedProblem& solved, const Result& result) {
  expect_honest(solved, result);
  if (!solved.possible()) {
    EXPECT_EQ(result.status, Status::illegal);
    EXPECT_TRUE(result.diagnosis && result.diagnosis->proven_impossible);
    return;
  }
  const Assessment checked = check(solved.problem, result.schedule);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_TRUE(checked.legal());
  expect_same_objective(checked.objective, solved.optimum);
  expect_same_objective(result.lower_bound.value_or(-1), solved.optimum);
}

/// The time limit is never reached. Each sixth choice is the same. The solve ends where the
/// diagnosis of an impossible problem would begin, which takes far longer than the proof.
inline SolveOptions nth_method(std::uint64_t choice) {
  const auto diagnosing = std::make_shared<std::atomic<bool>>(false);
  SolveOptions options{.time_limit = 600,
                       .gap = 0,
                       .polish = 0,
                       .threads = 1,
                       .seed = choice,
                       .pricing = choice % 2 == 0 ? Pricing::pieces : Pricing::labels,
                       .master = choice % 3 == 0 ? Master::proximal : Master::simplex,
                       .stabilization = choice % 3 == 2 ? Stabilization::box : Stabilization::none};
  options.on_progress = [=](const Progress& now) {
    *diagnosing = now.phase == "least breach" || now.phase == "loosening";
  };
  options.cancelled = [=] { return diagnosing->load(); };
  return options;
}

}  // namespace runcut::testing
