// Every parallel part of the solver at work. Built with RUNCUT_SANITIZE_THREADS, a race fails
// these.
#include <gtest/gtest.h>

#include <atomic>
#include <future>

#include "runcut/check.hpp"
#include "runcut/solve.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

TEST(Threads, TwoSolvesOnThreeThreadsEachGiveOneScheduleFromOneSeed) {
  Problem problem = small_line();
  problem.trips.resize(34);
  problem.costs.bus = 1;
  problem.duty_types[1].max_driving = 300;  // So that labels join the tables.
  const auto run = [&] { return solve(problem, {.time_limit = 6000, .threads = 3, .seed = 7}); };
  std::future<Result> other = std::async(std::launch::async, run);
  const Result result = run();
  EXPECT_EQ(result.schedule, other.get().schedule);
  EXPECT_EQ(result.history.back().phase, "polish");  // Which is repair, one part on each thread.
}

TEST(Threads, TheMasterOfACityWorksBesideItsPricer) {
  std::atomic<int> looks = 0;
  const Result result = solve(
      busy_line(), {.time_limit = 6000, .threads = 2, .cancelled = [&] { return ++looks > 150; }});
  EXPECT_GT(result.statistics.rounds, 1U);
  EXPECT_TRUE(result.assessment.legal());
}

}  // namespace
}  // namespace runcut::testing
