#include "search/construct/dive.hpp"

#include <gtest/gtest.h>

#include "search/construct/dive_pace.hpp"
#include "support/line_network.hpp"

namespace runcut::testing {
namespace {

class DiveTest : public ::testing::Test, protected LineNetwork {
 protected:
  /// The duties that a dive from a converged root fixes, and whether they are all.
  [[nodiscard]] static std::pair<std::vector<DutyPath>, bool> dive_within(const Restrictions& base,
                                                                          DivePlan plan,
                                                                          std::uint64_t seed = 1) {
    Attempt attempt(base, {.seed = seed});
    Root root(attempt.generation);
    root.converge(unbounded);
    plan.value = root.value();
    const bool whole = dive(attempt.generation, plan);
    return {attempt.generation.restrictions().fixed(), whole};
  }

  Restrictions none{network};
};

TEST_F(DiveTest, MostlyEndsAtTheRelaxationRoundedUp) {
  const double least = std::ceil(relaxation() - 1e-6);
  ASSERT_LT(least, static_cast<double>(greedy().size()));
  int reached = 0;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    const auto [duties, whole] = dive_within(none, {}, seed);
    ASSERT_TRUE(whole);
    EXPECT_TRUE(checked(duties).legal());
    reached += static_cast<double>(duties.size()) == least ? 1 : 0;
  }
  EXPECT_GE(reached, 4);
}

TEST_F(DiveTest, GivesUpAboveItsCeiling) {
  const auto [duties, whole] = dive_within(none, {.ceiling = relaxation() - 1});
  EXPECT_FALSE(whole);
  EXPECT_FALSE(network.objective(duties));
}

TEST_F(DiveTest, KeepsToTheBlocksThatAreForced) {
  Restrictions base = none;
  const std::vector<MoveIndex> blocks = best_blocks(Restrictions(network)).value();
  for (const MoveIndex move : blocks) {
    base.force(move);
  }
  const auto [duties, whole] = dive_within(base, {});
  ASSERT_TRUE(whole);
  for (const DutyPath& path : duties) {
    for (const MoveIndex move : path.moves) {
      EXPECT_EQ(std::ranges::count(blocks, move), network.moves[move].on_foot() ? 0 : 1);
    }
  }
}

TEST_F(DiveTest, TakesFewerStepsWhenItsDeadlineHasPassed) {
  const auto steps = [&](double deadline) {
    Attempt attempt(none);
    Root root(attempt.generation);
    root.converge(unbounded);
    dive(attempt.generation, {.value = root.value(), .deadline = deadline});
    return attempt.generation.job().statistics().nodes;
  };
  EXPECT_LT(steps(0), steps(unbounded));
}

TEST(DivePace, StridesAmongManyDutiesWithLongerStepsAndSteadierDualsInAHurry) {
  const Network network = build_network(busy_line());
  Attempt attempt{Restrictions(network)};
  attempt.generation.iterate({}, {.most_rounds = 3});
  const auto step = [&](const DivePlan& plan) {
    DivePace pace(attempt.generation, plan);
    pace.plan_step();
    return std::tuple(pace.strides(), pace.weight() / pace.rounds(), pace.step_size());
  };
  const auto [strides, weight, step_size] = step({});
  EXPECT_TRUE(strides);
  EXPECT_LT(std::get<1>(step({.care = 3})), weight);
  for (const DivePlan& hurried : {DivePlan{.rounds = 30}, DivePlan{.deadline = 0}}) {
    EXPECT_GT(std::get<1>(step(hurried)), 2 * weight);
    EXPECT_LT(std::get<2>(step(hurried)), step_size / 2);
  }
  EXPECT_FALSE(std::get<0>(step({.rounds = 30, .penalty = 2})));
}

}  // namespace
}  // namespace runcut::testing
