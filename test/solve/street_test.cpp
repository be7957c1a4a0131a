// Kept blocks and rest places, from the problem to the written rows and the diagnosis.
#include <gmock/gmock.h>

#include "runcut/error.hpp"
#include "support/shuttle.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;

/// The shuttle's trips are one block, with a gap from 07:25 to 09:00. A loop at A falls into it.
Problem block_with_a_gap() {
  Problem problem = Shuttle::problem();
  for (Trip& trip : problem.trips) {
    trip.agency_block = "K";
  }
  problem.trips.push_back(
      {"loop", "r", {{Shuttle::a, 480}, {Shuttle::a, 500}}, 60 * 480, 60 * 500});
  problem.costs = {.bus = 100, .paid_hour = 60};
  problem.buses.keep_blocks = true;
  return problem;
}

TEST(KeptBlocks, ABusThatPullsInDuringAGapIsLentToNoOtherBlock) {
  Problem problem = block_with_a_gap();
  const Result kept = solve(problem, nth_method(0));
  EXPECT_EQ(kept.status, Status::optimal);
  EXPECT_EQ(kept.assessment.buses, 2U);
  EXPECT_EQ(kept.assessment.blocks, 3U);
  problem.buses.keep_blocks = false;
  EXPECT_EQ(solve(problem, nth_method(0)).assessment.buses, 1U);
}

TEST(KeptBlocks, ABusInAGapTakesUpRoomInItsLot) {
  Problem problem = block_with_a_gap();
  std::vector<double> optima;
  for (const int capacity : {1, 0}) {
    problem.places[Shuttle::lot].capacity = capacity;
    const SolvedProblem solved = solve_by_brute_force(problem).value();
    optima.push_back(solved.optimum);
    for (std::uint64_t method = 0; method < 6; ++method) {
      expect_settled(solved, solve(problem, nth_method(method)));
    }
  }
  EXPECT_LT(optima[0], optima[1]);
}

TEST(KeptBlocks, ABusKeepsItsGarageAndTypeThroughAGap) {
  Problem problem = block_with_a_gap();
  const PlaceIndex north = problem.places.size();
  problem.places.push_back({.name = "North", .kind = PlaceKind::garage});
  problem.deadheads[{north, Shuttle::a}] = problem.deadheads[{Shuttle::a, north}] = {{4}};
  problem.deadheads[{Shuttle::b, north}] = {{40}};  // The best for the morning, but not the day.
  problem.travel[{north, Shuttle::lot}] = problem.travel[{Shuttle::garage, Shuttle::lot}] = 1;
  problem.vehicles = {{.name = "small"}, {.name = "large", .cost = 2}};
  problem.trips[2].vehicles = {"large"};
  problem.costs = {.bus = 1, .paid_hour = 60, .deadhead_hour = 60};
  // The rest keeps it small enough for brute force.
  problem.duty_types.pop_back();
  for (Place& place : problem.places) {
    place.relief = Relief::none;
  }
  problem.trips[0].continues_as = 1;
  problem.trips[3].vehicles = {"small"};
  problem.trips[0].points.erase(problem.trips[0].points.begin() + 1);
  for (const int capacity : {1, 0}) {
    problem.places[Shuttle::lot].capacity = capacity;
    const SolvedProblem solved = solve_by_brute_force(problem).value();
    const Assessment best = check(problem, solved.best);
    EXPECT_EQ(best.blocks, 3U);
    EXPECT_EQ(best.garages[0].fleets[1].trips, 3U);
    EXPECT_EQ(best.garages[1].fleets[0].trips, 1U);
    for (std::uint64_t method = 0; method < 6; ++method) {
      expect_settled(solved, solve(problem, nth_method(method)));
    }
    SolveOptions buses = nth_method(0);
    buses.buses_only = true;
    expect_settled(plan_buses_by_brute_force(problem).value(), solve(problem, buses));
  }
}

TEST(KeptBlocks, TheSequentialMethodAndKeptDutiesMayPullInDuringAGap) {
  const Problem problem = block_with_a_gap();
  const Result best = solve(problem, nth_method(0));
  SolveOptions options = nth_method(0);
  options.method = Method::sequential;
  EXPECT_EQ(solve(problem, options).assessment.objective, best.assessment.objective);
  for (const Duty& duty : best.schedule.duties) {
    const Result again =
        solve(problem, {.time_limit = 0, .start = best.schedule, .keep = {duty.name}});
    EXPECT_EQ(again.assessment.objective, best.assessment.objective);
  }
}

TEST(KeptBlocks, ALinkThatLeavesABlockIsRefused) {
  Problem problem = block_with_a_gap();
  problem.trips[1].continues_as = 3;
  EXPECT_THROW(std::ignore = solve(problem), InputError);
}

TEST(KeptBlocks, TheDiagnosisNamesABlockThatAllowsNoRelief) {
  Problem problem = block_with_a_gap();
  problem.places[Shuttle::middle].relief = Relief::none;
  problem.places[Shuttle::b].relief_hours = {600, 700};
  problem.duty_types = {{.name = "day", .piece = {0, 70}}};
  const Diagnosis diagnosis = solve(problem, {.time_limit = 600, .gap = 0}).diagnosis.value();
  EXPECT_TRUE(diagnosis.proven_impossible);
  EXPECT_THAT(diagnosis.findings,
              Contains(HasSubstr("no relief is allowed on block K from 06:00 to 07:25")));
  EXPECT_THAT(diagnosis.loosenings, AllOf(Contains("Legal without `keep_blocks`."),
                                          Contains(HasSubstr("reliefs at any hour"))));
}

TEST(Sequential, JoinsABlockThatIsShorterThanAnyPieceToAnother) {
  Problem problem = Shuttle::problem();
  problem.trips[1].points.back().place = Shuttle::middle;  // Far from A, and next to the garage.
  problem.trips[2].points = {{Shuttle::a, 500}, {Shuttle::b, 540}};
  problem.trips[2].departs = 60 * 500;
  problem.trips[2].arrives = 60 * 540;
  problem.deadheads[{Shuttle::middle, Shuttle::garage}] = {{1}};
  problem.deadheads[{Shuttle::middle, Shuttle::a}] = {{40}};
  problem.duty_types = {{.name = "day"}};
  SolveOptions options = nth_method(0);
  options.method = Method::sequential;
  EXPECT_EQ(solve(problem, options).assessment.blocks, 2U);
  problem.duty_types[0].piece.min = 61;
  const Result joined = solve(problem, options);
  EXPECT_TRUE(joined.assessment.legal());
  EXPECT_EQ(joined.assessment.blocks, 1U);
}

TEST(Recovery, TheDiagnosisFindsThatTheLeastLayoverCostsABus) {
  Problem problem = Shuttle::problem();
  problem.buses.max_buses = 1;
  problem.buses.min_layover_percent = 20;
  EXPECT_THAT(solve(problem, {.time_limit = 600, .gap = 0}).diagnosis.value().loosenings,
              AllOf(Contains("Legal with no least layover."),
                    Contains("Legal with `max_buses` 1 higher.")));
}

TEST(RestPlaces, ABreakIsWrittenAtItsPlaceWithTheTravelAroundIt) {
  Problem problem = Shuttle::problem();
  problem.places[Shuttle::lot].walk = problem.places[Shuttle::a].walk = 30;
  problem.places[Shuttle::a].rest = true;
  problem.travel[{Shuttle::lot, Shuttle::a}] = 3;
  problem.duty_types = {{.name = "split", .pieces = 2, .break_length = {85, 85}}};
  const Result result = solve(problem, nth_method(0));
  ASSERT_EQ(result.schedule.duties.size(), 1U);
  using enum ActivityKind;
  EXPECT_THAT(result.schedule.duties[0].activities,
              ::testing::IsSupersetOf({Activity{walk, 0, "", "", "Lot", "A", 447, 450},
                                       Activity{rest, 0, "", "", "A", "A", 450, 535},
                                       Activity{walk, 0, "", "", "A", "Lot", 535, 538}}));
}

}  // namespace
}  // namespace runcut::testing
