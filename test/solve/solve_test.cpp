#include "runcut/solve.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <atomic>

#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

Result first_schedule(const Problem& problem) { return solve(problem, {.time_limit = 0}); }

TEST(Solve, BringsACityThatPaysForTimeNearItsBound) {
  const Result result =
      solve(with_wages(busy_line()), {.time_limit = 6000, .gap = 0.02, .polish = 0});
  EXPECT_NE(result.ending, Ending::time_limit);
  EXPECT_TRUE(result.assessment.legal());
  EXPECT_LE(result.assessment.objective, 1.02 * result.lower_bound.value());
}

TEST(Solve, ImprovesOnTheFirstScheduleUntilTheBoundProvesIt) {
  const Result result = solve(small_line(), {.time_limit = 600, .gap = 0, .polish = 0});
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_LT(result.assessment.objective, first_schedule(small_line()).assessment.objective);
  EXPECT_EQ(result.history.back().bound, result.assessment.objective);
}

TEST(Solve, GivesALegalScheduleWheneverItIsCancelled) {
  for (const int polls : {0, 5, 40, 120}) {
    std::atomic<int> polled = 0;
    const Result result =
        solve(small_line(),
              {.time_limit = 600, .gap = 0, .cancelled = [&] { return polled++ >= polls; }});
    EXPECT_GT(polled, polls);
    EXPECT_TRUE(check(small_line(), result.schedule).legal()) << polls;
  }
}

TEST(Solve, BringsACityWithinItsGapOnTheFewestBuses) {
  const Problem problem = busy_line();
  const Result result = solve(problem, {.time_limit = 6000, .gap = 0.02, .polish = 0});
  EXPECT_LE(result.gap().value(), 0.02);
  const Result buses = solve(problem, {.buses_only = true});
  EXPECT_EQ(static_cast<double>(result.assessment.buses), buses.lower_bound);
}

TEST(Solve, GivesACityALegalScheduleWithNoSearchIfCancelledFromTheStart) {
  const Result result = solve(busy_line(), {.cancelled = [] { return true; }});
  EXPECT_TRUE(result.assessment.legal());
  EXPECT_EQ(result.statistics.rounds, 0U);
  EXPECT_EQ(result.ending, Ending::cancelled);
}

TEST(Solve, TheFirstScheduleKeepsToAQuota) {
  Problem problem = small_line();
  const auto splits = [&] { return first_schedule(problem).assessment.types[1].duties; };
  ASSERT_GT(splits(), 2U);
  problem.duty_types[1].max_count = 2;
  EXPECT_LE(splits(), 2U);
}

TEST(Solve, ThePolishKeepsTheObjectiveAndSavesBusesOrTime) {
  const Assessment plain =
      solve(small_line(), {.time_limit = 600, .gap = 0, .polish = 0}).assessment;
  const Assessment polished = solve(small_line(), {.time_limit = 600, .gap = 0}).assessment;
  const auto merit = [](const Assessment& one) {
    return std::pair(one.buses, one.paid_minutes + one.deadhead_minutes);
  };
  EXPECT_EQ(polished.objective, plain.objective);
  EXPECT_LT(merit(polished), merit(plain));
}

TEST(Solve, ThePolishDrawsDutiesTowardTheirTarget) {
  const auto mean_work = [](Minutes tripper_target, Minutes split_target) {
    Problem problem = small_line();
    problem.duty_types[0].min_count = problem.duty_types[0].max_count.emplace(4);
    problem.duty_types[0].target_work = tripper_target;
    problem.duty_types[1].target_work = split_target;
    return solve(problem, {.time_limit = 600, .gap = 0}).assessment.types[0].mean_work;
  };
  EXPECT_LT(mean_work(60, 480), mean_work(270, 300));
}

TEST(Solve, SequentialHasTheFewestBusesAndABoundThatHoldsForAllBlocks) {
  Problem problem = small_line();
  problem.duty_types[1].break_length = {30, 45};
  problem.costs.paid_hour = 1;
  const double together =
      solve(problem, {.time_limit = 600, .gap = 0, .polish = 0}).assessment.objective;
  const Result apart =
      solve(problem, {.time_limit = 600, .gap = 0, .polish = 0, .method = Method::sequential});
  EXPECT_EQ(apart.assessment.buses, 4U);  // Two trips leave at once, before the last two are in.
  // The best duties on those blocks cost more, so their own bound would be too high.
  ASSERT_GT(apart.assessment.objective, 1.01 * together);
  EXPECT_EQ(apart.status, Status::feasible);
  EXPECT_LE(apart.lower_bound, together);
  EXPECT_GT(apart.lower_bound, 0.95 * together);
}

TEST(Solve, ReturnsALegalStartIfThereIsNoTimeToBeatIt) {
  const Result best = solve(small_line(), {.time_limit = 600, .gap = 0, .polish = 0});
  const Result again = solve(small_line(), {.time_limit = 0, .start = best.schedule});
  EXPECT_EQ(again.assessment.objective, best.assessment.objective);
}

TEST(Solve, HoldsKeptDutiesButForTheNamesOfTheirBuses) {
  const Schedule start = first_schedule(small_line()).schedule;
  const auto work = [](const Schedule& schedule, const std::string& name) {
    std::vector<Activity> activities =
        std::ranges::find(schedule.duties, name, &Duty::name)->activities;
    for (Activity& activity : activities) {
      activity.bus.clear();
    }
    return activities;
  };
  const Result result =
      solve(small_line(), {.time_limit = 600, .gap = 0, .start = start, .keep = {"2", "5"}});
  EXPECT_TRUE(result.assessment.legal());
  EXPECT_EQ(work(result.schedule, "2"), work(start, "2"));
  EXPECT_EQ(work(result.schedule, "5"), work(start, "5"));
  EXPECT_THROW(std::ignore = solve(small_line(), {.start = start, .keep = {"99"}}), InputError);
}

TEST(Solve, RefusesAProblemThatIsNotWellFormed) {
  using Spoiler = void (*)(Problem&);
  for (const Spoiler spoil : std::initializer_list<Spoiler>{
           [](Problem& problem) { problem.trips.clear(); },
           [](Problem& problem) { problem.trips[1].id = problem.trips[0].id; },
           [](Problem& problem) { problem.trips[0].points[1].place = 9; },
           [](Problem& problem) { problem.places[0].kind = PlaceKind::stop; },
           [](Problem& problem) { problem.duty_types[0].pieces = 9; },
           [](Problem& problem) { problem.costs.bus = -1; }}) {
    Problem problem = small_line();
    spoil(problem);
    EXPECT_THROW(std::ignore = solve(problem), InputError);
  }
}

}  // namespace
}  // namespace runcut::testing
