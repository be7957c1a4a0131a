// Every parallel part of the solver at work. Built with RUNCUT_SANITIZE_THREADS, a race fails
// these.
#include <gtest/gtest.h>

#include <future>

#include "runcut/check.hpp"
#include "runcut/solve.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

TEST(Threads, TwoSolvesOnThreeThreadsEachGiveOneScheduleFromOneSeed) {
  Problem problem = small_line();
  problem.costs.bus = 1;
  problem.duty_types[1].max_driving = 300;  // So that labels join the tables.
  const auto run = [&] { return solve(problem, {.time_limit = 6000, .threads = 3, .seed = 7}); };
  std::future<Result> other = std::async(std::launch::async, run);
  const Result result = run();
  EXPECT_EQ(result.schedule, other.get().schedule);
  EXPECT_EQ(result.history.back().phase, "polish");  // Which is repair, one part on each thread.
}

}  // namespace
}  // namespace runcut::testing
