// The law on driving time and pauses, against brute force.
#include <gtest/gtest.h>

#include <array>

#include "runcut/solve.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

TEST(LawProperty, EveryMethodEqualsBruteForce) {
  std::uint64_t possible = 0;
  for (std::uint64_t seed = 1; seed <= seeds(48) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const SolvedProblem solved =
        largest_solved([seed](int trips) { return mixed_law_problem(seed, trips); }, 4);
    SolveOptions options = nth_method(seed);
    options.search = seed / 6 % 2 == 0 ? Search::exact : Search::dive;
    expect_settled(solved, solve(solved.problem, options));
    possible += solved.possible() ? 1 : 0;
  }
  EXPECT_GT(possible, seeds(15));
}

class LawRule : public ::testing::TestWithParam<int> {};

/// Runs through seeds until the rule has changed a few optima, and solves those problems.
TEST_P(LawRule, ChangesTheAnswerAsBruteForceSays) {
  const auto extra = static_cast<Extra>(GetParam());
  std::uint64_t changed = 0;
  for (std::uint64_t seed = 1; seed <= seeds(1500) && changed < seeds(3) && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    const Problem plain = tiny_problem(seed, 4);
    const std::optional<SolvedProblem> after = solve_by_brute_force(with(plain, extra, seed));
    if (!after || !after->possible()) {
      continue;
    }
    const std::optional<SolvedProblem> before =
        solve_by_brute_force(with_law_for(plain, extra, seed));
    if (before && std::abs(before->optimum - after->optimum) > 1e-6) {
      expect_settled(*after, solve(after->problem, nth_method(GetParam() + changed++)));
    }
  }
  EXPECT_EQ(changed, seeds(3));
}

std::string name_of_law_rule(const ::testing::TestParamInfo<int>& rule) {
  constexpr std::array<const char*, extra_count_with_law - extra_count_with_fleets> names = {
      "piece_range",
      "day_stretch",
      "driving_stretch",
      "work_stretch",
      "driving_reset_in_parts",
      "work_reset_in_parts",
      "total_steps",
      "total_one_in",
      "meal",
      "layover_pauses",
      "pauses_at_rest_places",
      "turnaround"};
  return names.at(rule.index);
}

INSTANTIATE_TEST_SUITE_P(Each, LawRule,
                         ::testing::Range(extra_count_with_fleets, extra_count_with_law),
                         name_of_law_rule);

}  // namespace
}  // namespace runcut::testing
