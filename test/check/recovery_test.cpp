// Waits, routes and kept blocks. The small day waits 15 minutes after t1, which runs 40 and is
// followed by a deadhead of 20, and 5 after t2. Its bus stands in the lot between t3 and t4.
#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

using Recovery = CheckedDay;

TEST_F(Recovery, APercentageOfTheRunningTimeIsRoundedUp) {
  problem.buses.min_layover_percent = 12.5;
  EXPECT_EQ(faults(), Faults{});
  problem.buses.min_layover_percent = 12.6;
  EXPECT_EQ(faults(), Faults{"2 min_layover 6 5"});
}

TEST_F(Recovery, TheFirstRuleThatChoosesATripCounts) {
  problem.buses.layovers = {
      {.place = b, .end = 475, .min = 15}, {.routes = {"r"}, .min = 5}, {.min = 99}};
  EXPECT_EQ(faults(), Faults{});
  problem.buses.layovers[0].end = 476;
  EXPECT_EQ(faults(), Faults{"2 min_layover 15 5"});
  problem.buses.layovers = {{.place = a, .min = 99}, {.start = 400, .end = 401, .max = 14}};
  EXPECT_EQ(faults(), Faults{"1 max_layover 14 15"});
}

TEST_F(Recovery, ATripsOwnLeastWaitReplacesAllOthersAndRaisesItsMost) {
  problem.buses.layover = {6, 10};
  problem.trips[0].min_layover = 15;
  problem.trips[1].min_layover = 0;
  EXPECT_EQ(faults(), Faults{});
  problem.trips[0].min_layover = 14;
  EXPECT_EQ(faults(), Faults{"1 max_layover 14 15"});
}

TEST_F(Recovery, PricesShortWaitsChangesOfRouteAndStreetReliefs) {
  problem.buses.target_layover = 7;
  problem.buses.target_layover_percent = 40;
  problem.trips[2].route = problem.trips[3].route = "other";
  problem.costs = {.short_layover_minute = 10, .route_change = 1000, .street_relief = 0.5};
  EXPECT_EQ(assess().objective, 2 + 10 * (1 + 11) + 1000 + 0.5);
  problem.trips[1].continues_as = 2;
  EXPECT_EQ(assess().short_layover_minutes, 1);
  EXPECT_EQ(assess().route_changes, 1U);
}

TEST_F(Recovery, RoutesMayChangeOnlyWithinOneList) {
  problem.trips[2].route = "s";
  problem.buses.interline = false;
  problem.buses.interline_groups = {{"r", "x"}, {"x", "s"}};
  EXPECT_EQ(faults(), Faults{"2 interline"});
  problem.buses.interline_groups[1].emplace_back("r");
  EXPECT_EQ(faults(), Faults{});
}

class KeptBlock : public CheckedDay {
 protected:
  KeptBlock() {
    problem.buses.keep_blocks = true;
    for (Trip& trip : problem.trips) {
      trip.agency_block = "K";
    }
  }
};

TEST_F(KeptBlock, IsRunWhateverTheRulesOnWaitsAndRoutesSay) {
  problem.buses.layover = {30, 30};
  problem.buses.interline = false;
  problem.trips[1].route = "other";
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(KeptBlock, PullsInOnlyDuringAGapOfOverTheLongestLayover) {
  problem.buses.layover.max = 79;
  EXPECT_EQ(faults(), Faults{});
  problem.buses.layover.max = 80;
  EXPECT_EQ(faults(), Faults{"1 keep_blocks 81 80"});
}

TEST_F(KeptBlock, TakesInNoOtherTripAndGivesUpNone) {
  problem.trips[0].agency_block.clear();
  EXPECT_EQ(faults(), Faults{"1 keep_blocks"});
  problem.trips[0].agency_block = "K";
  problem.trips[1].agency_block.clear();
  EXPECT_EQ(faults(), (Faults{"1 keep_blocks", "2 keep_blocks"}));
}

}  // namespace
}  // namespace runcut::testing
