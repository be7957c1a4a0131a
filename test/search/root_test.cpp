#include "search/relaxation/root.hpp"

#include <gtest/gtest.h>

#include "search/bound_or_repair.hpp"
#include "support/line_network.hpp"

namespace runcut::testing {
namespace {

class RootTest : public ::testing::Test, protected LineNetwork {
 protected:
  Restrictions none{network};
  Attempt attempt{none};
  Root root{attempt.generation};
};

TEST_F(RootTest, ConvergesNearTheRelaxationAndThenProvesIt) {
  const double truth = relaxation();
  root.converge(unbounded);
  EXPECT_NEAR(root.value(), truth, 0.02 * truth);
  EXPECT_EQ(root.bound(), 0);

  root.refine(1e-3, unbounded, 10);
  EXPECT_NEAR(root.value(), truth, 0.002 * truth);
  EXPECT_LE(root.bound(), truth);
  EXPECT_GT(root.bound(), 0.995 * truth);
  EXPECT_EQ(attempt.job.bound(), std::ceil(root.bound()));
}

TEST_F(RootTest, ProvesNoMoreThanTheGoalNeeds) {
  root.converge(unbounded);
  const std::size_t before = attempt.job.statistics().rounds;
  root.prove(2, 0, unbounded);
  EXPECT_GT(root.bound(), 1);
  EXPECT_LE(attempt.job.statistics().rounds - before, 3U);
}

TEST_F(RootTest, PricesExactlyOnceEvenPastItsDeadline) {
  root.converge(unbounded);
  const std::size_t before = attempt.job.statistics().rounds;
  root.prove(unbounded, 0, 0);
  EXPECT_EQ(attempt.job.statistics().rounds - before, 1U);
  EXPECT_GT(root.bound(), 0);
}

TEST_F(RootTest, ResumesAfterItsGenerationWasLentOut) {
  root.converge(unbounded);
  const double value = root.value();
  Restrictions narrower = none;
  narrower.fix(greedy().front());
  attempt.generation.restrict_to(narrower);
  attempt.generation.iterate({}, {.most_rounds = 5});

  root.converge(unbounded, 1);
  EXPECT_TRUE(attempt.generation.restrictions().none());
  EXPECT_NEAR(root.value(), value, 0.01 * value);
}

TEST(Root, ProvesThatTooFewDutiesCannotDoTheWork) {
  Problem problem = small_line();
  problem.duty_types[0].max_count = problem.duty_types[1].max_count = 1;
  const LineNetwork line(problem);
  Attempt attempt{Restrictions(line.network)};
  Root(attempt.generation).converge(unbounded);
  EXPECT_EQ(attempt.job.bound(), unbounded);
}

TEST(Job, TakesNoBoundFromOtherPricesOrFromABranch) {
  const LineNetwork line;
  Problem dearer = line.problem;
  dearer.costs.bus = 5;
  const LineNetwork other(dearer);
  Restrictions branch(line.network);
  branch.bound(line.network.duty_count, {20, 30});
  const SolveOptions options{.time_limit = 600, .gap = 0};
  Job job(options, line.network);
  const auto proven_within = [&](const Restrictions& restrictions) {
    return ColumnGeneration(job, {}, restrictions).iterate({Effort::exact}, {40}).bound;
  };

  EXPECT_GT(proven_within(Restrictions(other.network)), 15);
  EXPECT_GT(proven_within(branch), 15);
  EXPECT_EQ(job.bound(), 0);
  const double own = proven_within(Restrictions(line.network));
  EXPECT_GT(own, 1);
  EXPECT_EQ(job.bound(), std::ceil(own));
}

TEST(BoundOrRepair, ChoosesTheLargerPartOfTheGapUntilItStalls) {
  BoundOrRepair choice(ObjectiveGrid({1}, 1));
  const Gap weak_bound{90, 99.5, 102};
  const Gap weak_schedule{99, 99.5, 110};
  EXPECT_TRUE(choice.prefers_bound(weak_bound));
  EXPECT_FALSE(choice.prefers_bound(weak_schedule));

  choice.note_repair(weak_schedule, weak_schedule);
  EXPECT_TRUE(choice.prefers_bound(weak_schedule));
  EXPECT_FALSE(choice.prefers_bound({100, 99.5, 110}));
  EXPECT_EQ(choice.persistence(), 2U);

  choice.note_proof(weak_bound, weak_bound);
  choice.note_proof(weak_bound, weak_bound);
  EXPECT_FALSE(choice.prefers_bound(weak_bound));
}

}  // namespace
}  // namespace runcut::testing
