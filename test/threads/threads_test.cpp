// Every parallel part of the solver at work. Built with RUNCUT_SANITIZE_THREADS, a race fails
// these.
#include <gtest/gtest.h>

#include <atomic>
#include <future>

#include "runcut/check.hpp"
#include "runcut/crew_rule.hpp"
#include "runcut/solve.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

TEST(Threads, TwoSolvesOnThreeThreadsEachGiveOneScheduleFromOneSeed) {
  Problem problem = small_line();
  problem.trips.resize(34);
  problem.costs.bus = 1;
  problem.duty_types[1].max_driving = 300;  // So that labels join the tables.
  const auto run = [&] {
    return solve(problem, {.time_limit = 6000, .gap = 0, .threads = 3, .seed = 7});
  };
  std::future<Result> other = std::async(std::launch::async, run);
  const Result result = run();
  EXPECT_EQ(result.schedule, other.get().schedule);
  EXPECT_EQ(result.history.back().phase, "polish");  // Which is repair, one part on each thread.
}

TEST(Threads, ALocalSearchAndItsHarvestsGiveOneScheduleFromOneSeed) {
  Problem problem = with_wages(small_line());
  problem.trips.resize(24);
  const auto run = [&] {
    return solve(problem, {.time_limit = 6000, .gap = 0.02, .polish = 0, .threads = 3});
  };
  const Result result = run();
  const Result again = run();
  EXPECT_EQ(result.schedule, again.schedule);
  EXPECT_EQ(result.lower_bound, again.lower_bound);
}

struct AtMostThreeTasks {
  using State = int;
  [[nodiscard]] static std::optional<int> start(std::size_t /*type*/, TaskIndex /*task*/) {
    return 1;
  }
  [[nodiscard]] static std::optional<int> extend(int tasks, TaskIndex /*from*/, TaskIndex /*to*/) {
    return tasks < 3 ? std::optional(tasks + 1) : std::nullopt;
  }
  [[nodiscard]] static bool finish(int /*tasks*/, TaskIndex /*last*/) { return true; }
  [[nodiscard]] static bool dominates(int a, int b) { return a <= b; }
};

TEST(Threads, ACustomRuleGivesOneCostOnAnyNumber) {
  TaskNetwork network{.duty_types = {{.cost = 50}}, .rule = custom_rule(AtMostThreeTasks{})};
  for (TaskIndex to = 0; to < 20; ++to) {
    network.tasks.push_back({10 * static_cast<Minutes>(to), 10 * static_cast<Minutes>(to) + 10});
    for (TaskIndex from = 0; from < to; ++from) {
      network.transitions.push_back({from, to, static_cast<double>((7 * from + 3 * to) % 11)});
    }
  }
  const CrewResult result = solve_crews(network, {.time_limit = 6000, .gap = 0, .threads = 3});
  EXPECT_EQ(result.status, CrewStatus::optimal);
  EXPECT_EQ(result.objective,
            solve_crews(network, {.time_limit = 6000, .gap = 0, .threads = 1}).objective);
}

TEST(Threads, TheMasterOfACityWorksBesideItsPricer) {
  std::atomic<int> looks = 0;
  const Result result = solve(
      busy_line(),
      {.time_limit = 6000, .gap = 0, .threads = 2, .cancelled = [&] { return ++looks > 150; }});
  EXPECT_GT(result.statistics.rounds, 1U);
  EXPECT_TRUE(result.assessment.legal());
}

}  // namespace
}  // namespace runcut::testing
