// The proofs that come before the search, and advice on rules with two faults.
#include <gmock/gmock.h>

#include "runcut/solve.hpp"
#include "support/shuttle.hpp"
#include "support/small_line.hpp"

namespace runcut::testing {
namespace {

using ::testing::AnyOf;
using ::testing::Contains;
using ::testing::Each;
using ::testing::Field;
using ::testing::HasSubstr;

Diagnosis proven_with_no_search(const Problem& problem) {
  const Result result = solve(problem, {.time_limit = 600});
  EXPECT_EQ(result.status, Status::illegal);
  EXPECT_FALSE(result.schedule.duties.empty());
  EXPECT_THAT(result.history,
              Each(Field(&Progress::phase, AnyOf("first schedule", "least breach", "loosening"))));
  EXPECT_TRUE(result.diagnosis.value().proven_impossible);
  return *result.diagnosis;
}

/// One trip of the line takes 280 minutes, and has no relief at its far end.
Problem line_with_a_long_trip() {
  Problem problem = small_line(120);
  problem.trips.push_back({"long", "r", {{1, 600}, {2, 880}}, 60 * 600, 60 * 880});
  return problem;
}

TEST(Obstacles, ATripThatNoTypeCanHoldIsNamedWithTheLimit) {
  const Diagnosis diagnosis = proven_with_no_search(line_with_a_long_trip());
  EXPECT_EQ(diagnosis.findings.front(),
            "No duty type can hold trip long (10:00). The nearest is tripper, whose `max_piece` "
            "allows 270 where this trip needs 290.");
  EXPECT_THAT(diagnosis.loosenings, Contains(HasSubstr("`max_piece` 20 minutes higher on")));
}

TEST(Obstacles, ACityWithSuchATripNeedsNoRoundOfTheSearch) {
  Problem problem = busy_line();
  problem.trips.push_back(line_with_a_long_trip().trips.back());
  const Result result = solve(problem, {.time_limit = 600});
  EXPECT_TRUE(result.diagnosis.value().proven_impossible);
  EXPECT_THAT(result.diagnosis->loosenings, Contains(HasSubstr("`max_piece` 20 minutes higher")));
  EXPECT_EQ(result.statistics.rounds, 0U);
}

TEST(Obstacles, TheWayToTheGarageCountsAndSoDoesTheTolerance) {
  Problem problem = line_with_a_long_trip();
  problem.tolerance.max_piece = 19;
  const Result result = solve(problem, {.time_limit = 0});
  EXPECT_TRUE(result.diagnosis.value().proven_impossible);
  EXPECT_THAT(result.diagnosis->findings.front(),
              HasSubstr("allows 289 where this trip needs 290"));
  problem.tolerance.max_piece = 20;
  EXPECT_TRUE(solve(problem, {.time_limit = 600, .polish = 0}).assessment.legal());
}

TEST(Obstacles, EachTypeMayFailOnALimitOfItsOwn) {
  Problem problem = line_with_a_long_trip();
  problem.duty_types.push_back({.name = "early", .latest_end = 14 * 60 + 45});
  EXPECT_THAT(proven_with_no_search(problem).findings.front(),
              HasSubstr("early, whose `latest_end` allows 14:45 where this trip needs 14:50."));
  problem.duty_types.back().latest_end = no_limit;
  problem.law.stretches = {{.max = 285, .resets = {{45}}}};
  EXPECT_THAT(proven_with_no_search(problem).findings.front(),
              HasSubstr("`law.stretch.max` allows 285"));
}

/// No two trips are under way at once, but the least layover keeps one bus from running both of
/// the first two, and so does the way by the garage.
Problem shuttle_with_a_bus_too_few() {
  Problem problem = Shuttle::problem();
  problem.buses.layover.min = 6;
  problem.buses.max_buses = 1;
  return problem;
}

TEST(Obstacles, TheBusesAloneAreTriedFirstAndGiveTheirCauses) {
  const Diagnosis diagnosis = proven_with_no_search(shuttle_with_a_bus_too_few());
  EXPECT_EQ(diagnosis.findings.front(),
            "The buses alone cannot keep to these rules, whatever the duties are. They can with "
            "`max_buses` 1 higher, or with no least layover.");
  EXPECT_THAT(diagnosis.loosenings, Contains("Legal with `max_buses` 1 higher."));
}

TEST(Obstacles, SoAreBusesOfOneTypeAtSeveralGarages) {
  Problem problem = shuttle_with_a_bus_too_few();
  problem.buses.max_buses.reset();
  problem.vehicles = {{.name = "only", .count = 1}};
  problem.places[Shuttle::lot].kind = PlaceKind::garage;
  problem.deadheads[{Shuttle::lot, Shuttle::b}] =
      problem.deadheads[{Shuttle::b, Shuttle::lot}] = {{10}};
  EXPECT_THAT(proven_with_no_search(problem).findings.front(),
              HasSubstr("They can with `count` 1 higher on only"));
}

TEST(Obstacles, ChangesThatAreNeededTogetherAreEachNarrowed) {
  // The cheapest schedules have only trippers. Twelve trips make at most six duties of two pieces.
  Problem problem = small_line(120);
  problem.duty_types[1] = {
      .name = "split", .pieces = 2, .cost = 5, .piece = {45, 270}, .min_count = 8};
  problem.places[1].relief = Relief::none;
  problem.buses.max_buses = 1;
  EXPECT_THAT(solve(problem, {.time_limit = 600}).diagnosis.value().loosenings,
              Contains(HasSubstr("`min_count` 2 lower on split and `max_buses` 1 higher.")));
}

}  // namespace
}  // namespace runcut::testing
