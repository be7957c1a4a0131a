// The small day against a timetable that its rows depart from.
#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

struct ShiftedDay : CheckedDay {
  ShiftedDay() { problem.shift = {.earlier = 2, .later = 3}; }
};

TEST_F(ShiftedDay, ATripMayMoveToItsLimitAndNotAMinutePastIt) {
  problem.costs.shifted_minute = 0.5;
  run_late(0, -2);
  run_late(1, 3);
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(assess().shifts, (std::vector<Minutes>{-2, 3, 0, 0}));
  EXPECT_EQ(assess().shifted_trips, 2);
  EXPECT_EQ(assess().objective, 2 + 2.5);
  run_late(0, -1);
  run_late(1, 1);
  EXPECT_EQ(faults(), (Faults{"1 earlier 2 3", "1 later 3 4"}));
  EXPECT_EQ(assess().violations[0].message,
            "Duty 1, bus 1: trip t1 is run 3 min early; earlier is 2.");
}

TEST_F(ShiftedDay, ATripsOwnLimitComesBeforeRoutesButAfterFixedTrips) {
  run_late(2, 1);
  problem.shift.fixed = {"t3"};
  EXPECT_EQ(faults(), Faults{"2 fixed 0 1"});
  problem.trips[2].later = 1;
  EXPECT_EQ(faults(), Faults{"2 fixed 0 1"});
  problem.trips[2].later.reset();
  problem.shift.fixed.clear();
  problem.shift.routes = {"r"};
  problem.trips[2].route = "s";
  EXPECT_EQ(faults(), Faults{"2 routes 0 1"});
  problem.trips[2].later = 1;
  EXPECT_EQ(faults(), Faults{});
  run_late(2, 1);
  EXPECT_EQ(faults(), Faults{"2 later 1 2"});
}

TEST_F(ShiftedDay, WhereNothingMayMoveAShiftIsAWrongTime) {
  problem.shift = {.max_headway_change = 0};
  run_late(3, 1);
  EXPECT_EQ(faults(), Faults{"1 timetable"});
  EXPECT_TRUE(assess().shifts.empty());
}

TEST_F(ShiftedDay, AllTheStopsOfATripMoveAlike) {
  ++problem.trips[3].points.back().time;
  EXPECT_THAT(faults(), ::testing::Contains("1 timetable"));
  --problem.trips[3].points.back().time;
  run_late(1, 2);
  problem.trips[1].points[1].time += 2;
  EXPECT_EQ(faults(), Faults{"2 relief"});
}

TEST_F(ShiftedDay, DeadheadsLayoversAndReliefHoursTakeTheTimesAsRun) {
  run_late(0, 1);  // As timetabled, it would arrive in the hours of the slow deadhead.
  run_late(1, 2);
  problem.places[m].relief_hours = {455, 455};
  problem.buses.layover = {5, 15};
  EXPECT_EQ(faults(), Faults{});
  problem.places[m].relief_hours = {453, 454};
  problem.buses.layovers = {{.start = 475, .end = 476, .min = 6}};
  EXPECT_EQ(faults(), (Faults{"2 relief_end", "2 min_layover 6 5"}));
}

TEST_F(ShiftedDay, LinkedTripsMoveTogether) {
  problem.trips[1].continues_as = 2;
  run_late(1, 1);
  EXPECT_EQ(faults(), Faults{"2 linked_trips 0 1"});
  run_late(2, 1);
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(ShiftedDay, AHeadwayMayChangeByItsLimitAndNotAMinuteMore) {
  problem.shift.max_headway_change = 2;
  run_late(1, 2);
  run_late(2, -2);  // It runs the other way.
  EXPECT_EQ(faults(), Faults{});
  run_late(3, -1);
  EXPECT_EQ(faults(), Faults{"1 max_headway_change 2 3"});
  problem.trips[3].route = "s";
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(ShiftedDay, TripsMayLeaveTogetherButNotOvertake) {
  // A second bus runs a twin of t4, at the same times.
  Duty twin{"3",
            "short",
            {{ActivityKind::prepare, 1, "2", "", "Garage", "Garage", 585, 590},
             {ActivityKind::pull_out, 1, "2", "", "Garage", "A", 590, 600}}};
  for (const std::size_t index : {10, 11, 12}) {
    twin.activities.push_back(row(1, index));
    twin.activities.back().piece = 1;
    twin.activities.back().bus = "2";
  }
  twin.activities[2].trip = problem.trips.emplace_back(problem.trips[3]).id = "t5";
  schedule.duties.push_back(twin);
  run_late(4, 1);
  EXPECT_EQ(faults(), Faults{});
  problem.trips[4].departs += 1;
  EXPECT_EQ(faults(), Faults{"1 order"});

  // Timetabled together, they have no order, and each is in a row with t2.
  problem.trips[4].departs -= 1;
  run_late(3, 1);
  for (Activity& activity : schedule.duties.back().activities) {
    ++activity.start;
    ++activity.end;
  }
  problem.shift.max_headway_change = 2;
  EXPECT_EQ(faults(), Faults{});
  problem.shift.max_headway_change = 1;
  EXPECT_EQ(faults(), Faults{"3 max_headway_change 1 2"});
}

TEST_F(ShiftedDay, NoShiftCutsAKeptBlocksDriveFurther) {
  problem.buses.keep_blocks = true;
  problem.trips[0].agency_block = problem.trips[1].agency_block = problem.trips[2].agency_block =
      "K";
  row(1, 3).end = 435;
  erase(1, 4);
  problem.deadheads[{b, a}] = {{35}};
  run_late(0, 1);
  EXPECT_EQ(faults(), Faults{});
  problem.deadheads[{b, a}] = {{50}};
  EXPECT_EQ(faults(), Faults{"1 keep_blocks 36 35"});
  run_late(1, 1);
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(ShiftedDay, TripsOfAKeptBlockDoNotOverlapBySeconds) {
  problem.buses.keep_blocks = true;
  problem.trips[0].agency_block = problem.trips[1].agency_block = problem.trips[2].agency_block =
      "K";
  problem.shift.earlier = 5;
  row(2, 2).end = 475;
  for (const std::size_t index : {3, 4, 5}) {
    row(2, index).start -= 5;
    row(2, index).end -= 5;
  }
  EXPECT_EQ(faults(), Faults{});
  problem.trips[1].arrives += 30;
  EXPECT_EQ(faults(), Faults{"2 keep_blocks 0 -0.5"});
}

TEST_F(ShiftedDay, BlocksAloneCountTheirBusesBesideThePriceOfShifts) {
  for (const Duty& duty : std::exchange(schedule.duties, {})) {
    for (Activity activity : duty.activities) {
      if (std::exchange(activity.piece, 0) > 0) {
        schedule.blocks.push_back(activity);
      }
    }
  }
  run_late(1, 3);
  problem.costs.shifted_minute = 0.25;
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(assess().objective, 1.75);
  problem.costs.bus = 10;
  EXPECT_EQ(assess().objective, 10.75);
}

}  // namespace
}  // namespace runcut::testing
