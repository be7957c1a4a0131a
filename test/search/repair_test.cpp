#include "search/improve/repair.hpp"

#include <gmock/gmock.h>

#include "support/line_network.hpp"

namespace runcut::testing {
namespace {

class RepairTest : public ::testing::Test, protected LineNetwork {
 protected:
  /// The duties after some attempts on two threads.
  [[nodiscard]] std::vector<DutyPath> repaired(const std::vector<DutyPath>& duties, int attempts,
                                               const Repair::Judge& judge = {}) const {
    Attempt attempt(base, {.threads = 2});
    Root root(attempt.generation);
    root.converge(unbounded);
    Repair repair(attempt.job, base, duties, judge);
    repair.start_from(root.warm_start());
    for (int count = 0; count < attempts; ++count) {
      repair.attempt();
      EXPECT_EQ(repair.objective(), network.objective(repair.duties()).value_or(unbounded));
    }
    EXPECT_EQ(attempt.job.bound(), 0);
    return repair.duties();
  }

  Restrictions base{network};
  std::vector<DutyPath> first = greedy();
};

TEST_F(RepairTest, BringsTheGreedyScheduleDownToTheRelaxation) {
  const Assessment after = checked(repaired(first, 6));
  EXPECT_TRUE(after.legal());
  EXPECT_LT(after.objective, checked(first).objective);
  EXPECT_EQ(after.objective, std::ceil(relaxation() - 1e-6));
}

TEST_F(RepairTest, CoversTheTripsThatWereLeftOut) {
  first.resize(first.size() / 2);
  EXPECT_TRUE(checked(repaired(first, 3)).legal());
}

TEST_F(RepairTest, BringsAScheduleWithinAQuotaThatItPasses) {
  const auto most = static_cast<double>(first.size() - 1);
  network.flows[network.duty_count].bounds.upper = most;
  base = Restrictions(network);
  ASSERT_EQ(network.objective(first), std::nullopt);
  const std::vector<DutyPath> after = repaired(first, 4);
  EXPECT_LE(after.size(), most);
  EXPECT_TRUE(checked(after).legal());
}

TEST_F(RepairTest, LeavesFixedDutiesAlone) {
  base.fix(first[1]);
  const std::vector<DutyPath> after = repaired(first, 3);
  EXPECT_NE(after, first);
  EXPECT_THAT(after, ::testing::Contains(first[1]).Times(1));
  EXPECT_TRUE(checked(after).legal());
}

TEST_F(RepairTest, TakesNothingThatTheJudgeRefuses) {
  int asked = 0;
  EXPECT_EQ(repaired(first, 2, [&](const auto&) { return ++asked < 0; }), first);
  EXPECT_GT(asked, 0);
}

TEST_F(RepairTest, RepeatsItselfWhateverTheTimingOfItsThreads) {
  EXPECT_EQ(repaired(first, 3), repaired(first, 3));
}

}  // namespace
}  // namespace runcut::testing
