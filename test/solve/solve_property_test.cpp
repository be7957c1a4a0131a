// The whole of `solve`, against brute force.
#include <gtest/gtest.h>

#include <array>

#include "runcut/solve.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

TEST(SolveProperty, TheExactSearchEqualsBruteForceUnderEveryMethod) {
  for (std::uint64_t seed = 1001; seed <= 1000 + seeds(48) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const SolvedProblem solved = solved_mixed_problem(seed);
    SolveOptions options = nth_method(seed);
    options.search = Search::exact;
    expect_settled(solved, solve(solved.problem, options));
  }
}

TEST(SolveProperty, TheDefaultSearchGoesOnToAProofAndThePolishKeepsIt) {
  for (std::uint64_t seed = 2001; seed <= 2000 + seeds(30) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const SolvedProblem solved = solved_mixed_problem(seed);
    expect_settled(
        solved, solve(solved.problem, {.time_limit = 600, .gap = 0, .threads = 1, .seed = seed}));
  }
}

TEST(SolveProperty, EveryMethodGivesTheSameRelaxation) {
  const std::uint64_t wanted = 6 * seeds(8);
  std::uint64_t compared = 0;
  for (std::uint64_t seed = 3001; compared < wanted && seed <= 3000 + seeds(100) && !HasFailure();
       ++seed) {
    const SolvedProblem solved = solved_mixed_problem(seed);
    std::optional<double> first;
    for (std::uint64_t choice = 0; choice < 6 && solved.possible(); ++choice) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", method " + std::to_string(choice));
      SolveOptions options = nth_method(choice);
      options.bound_only = true;
      const Result result = solve(solved.problem, options);
      const double value = result.relaxation.value_or(-1);
      EXPECT_GE(value, 0);
      EXPECT_NEAR(value, first.value_or(value), 1e-4 * value + 1e-6);
      EXPECT_LE(result.lower_bound.value_or(HUGE_VAL), solved.optimum + 1e-6);
      first = first.value_or(value);
      ++compared;
    }
  }
  EXPECT_EQ(compared, wanted);
}

/// Two problems that differ in the rule alone, and not in the prices, routes and walks that `with`
/// sets beside it.
std::pair<Problem, Problem> rule_pair(Extra extra, std::uint64_t seed) {
  Problem without = tiny_problem(seed, 4);
  if (extra == Extra::max_buses) {
    without.costs = {.paid_hour = 30};  // Buses are free, and waiting with one is not.
  }
  const Problem ruled = with(without, extra, seed);
  without.costs.paid_hour = ruled.costs.paid_hour;
  without.tolerance = ruled.tolerance;
  without.trips = ruled.trips;
  without.deadheads = ruled.deadheads;
  for (Trip& trip : without.trips) {
    trip.continues_as.reset();
    trip.min_layover.reset();
  }
  for (PlaceIndex place = 0; place < without.places.size(); ++place) {
    if (extra != Extra::unstated_walks) {
      without.places[place].walk = ruled.places[place].walk;
    }
    without.places[place].rest = ruled.places[place].rest && extra != Extra::rest_places;
  }
  return {without, ruled};
}

class ExtraRule : public ::testing::TestWithParam<int> {};

/// Runs through seeds until the rule has changed a few optima, and solves those problems.
TEST_P(ExtraRule, ChangesTheAnswerAsBruteForceSays) {
  const auto extra = static_cast<Extra>(GetParam());
  std::uint64_t changed = 0;
  for (std::uint64_t seed = 1; seed <= seeds(1500) && changed < seeds(3) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const auto [without, ruled] = rule_pair(extra, seed);
    const std::optional<SolvedProblem> after = solve_by_brute_force(ruled);
    if (!after || !after->possible()) {
      continue;
    }
    const std::optional<SolvedProblem> before = solve_by_brute_force(without);
    if (before && std::abs(before->optimum - after->optimum) > 1e-6) {
      expect_settled(*after, solve(ruled, nth_method(6 * seed)));
      ++changed;
    }
  }
  EXPECT_EQ(changed, seeds(3));
}

std::string name_of_rule(const ::testing::TestParamInfo<int>& rule) {
  constexpr std::array<const char*, extra_count> names = {
      "many_pieces",     "counts",           "shares",        "max_buses",
      "capacity",        "average",          "type_average",  "allowance",
      "signing",         "paid_walk",        "paid_break",    "overtime",
      "spread_premium",  "tolerance_minute", "linked_trips",  "max_driving",
      "least_recovery",  "wished_recovery",  "layover_rules", "interline_groups",
      "route_change",    "kept_blocks",      "rest_places",   "travel",
      "break_at_garage", "relief_side",      "relief_hours",  "stow",
      "street_relief",   "unstated_walks"};
  return names.at(rule.param);
}

INSTANTIATE_TEST_SUITE_P(Each, ExtraRule, ::testing::Range(0, extra_count), name_of_rule);

}  // namespace
}  // namespace runcut::testing
