#include <algorithm>
#include <random>

#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using BusRule = CheckedDay;

TEST_F(BusRule, ALegalDayHasItsFigures) {
  const Assessment found = assess();
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(found.buses, 1);
  EXPECT_EQ(found.blocks, 2);
  EXPECT_EQ(found.deadhead_minutes, 10 + 20 + 3 + 3 + 15);
  EXPECT_EQ(found.work_minutes, 110 + 63 + 68);
  EXPECT_EQ(found.objective, 2);
}

TEST_F(BusRule, RowsMayComeInAnyOrderAndWithoutWalksOrBreaks) {
  for (Duty& duty : schedule.duties) {
    std::erase_if(duty.activities, [](const Activity& row) { return row.piece == 0; });
    std::ranges::reverse(duty.activities);
  }
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(assess().duties[1].start, 448);
}

TEST_F(BusRule, AWalkThatContradictsThePiecesIsNamed) {
  row(2, 0).start = 450;
  EXPECT_EQ(faults(), Faults{"2 row"});
}

TEST_F(BusRule, EveryTripIsRunOnce) {
  problem.trips.push_back(problem.trips[0]);
  problem.trips.back().id = "t5";
  EXPECT_EQ(faults(), Faults{"cover 1 0"});
  EXPECT_EQ(assess().violations[0].message, "Trip t5 (A 06:00 to B 06:40) is not run.");
  schedule.duties.push_back(schedule.duties[0]);
  schedule.duties.back().name = "3";
  for (Activity& activity : schedule.duties.back().activities) {
    activity.bus = "2";
  }
  EXPECT_THAT(faults(), Contains("3 cover 1 2"));
}

TEST_F(BusRule, ATripKeepsItsTimes) {
  row(2, 2).end = row(2, 3).start = 481;
  EXPECT_EQ(faults(), Faults{"2 timetable"});
}

TEST_F(BusRule, ABusHasOneDriverThroughout) {
  erase(2, 0);
  row(2, 0).start = 456;
  EXPECT_EQ(faults(), Faults{"2 driver 1 0"});
  row(2, 0).start = 454;
  EXPECT_EQ(faults(), Faults{"2 driver 1 2"});
}

TEST_F(BusRule, DriversChangeOnlyAtReliefPoints) {
  problem.places[m].relief = Relief::none;
  EXPECT_EQ(faults(), Faults{"2 relief"});
  problem.places[m].relief = Relief::any;
  problem.trips[1].points[1].time = 456;
  EXPECT_EQ(faults(), Faults{"2 relief"});
}

TEST_F(BusRule, ABusStartsAndEndsAtTheGarageAndLeavesFromWhereItWasLeft) {
  for (std::size_t index = 9; index < 13; ++index) {
    row(1, index).bus = "2";
  }
  EXPECT_EQ(faults(), (Faults{"2 garage", "1 garage"}));
  problem.buses.max_buses = 1;
  EXPECT_THAT(faults(), Contains("max_buses 1 2"));

  schedule = SmallDay().schedule;
  problem.places.push_back(problem.places[lot]);
  problem.places.back().name = row(1, 9).from = "Other lot";
  problem.deadheads[{5, a}] = {{3}};
  EXPECT_EQ(faults(), Faults{"1 bus"});
}

TEST_F(BusRule, ALotHoldsNoMoreThanItsCapacity) {
  problem.places[lot].capacity = 1;
  EXPECT_EQ(faults(), Faults{});
  problem.places[lot].capacity = 0;
  EXPECT_EQ(faults(), Faults{"capacity 0 1"});
}

TEST_F(BusRule, TheLeastLayoverIsTestedOnSecondsAndTheMostOnMinutes) {
  problem.buses.layover = {5, 15};
  problem.trips[1].departs += 30;
  EXPECT_EQ(faults(), Faults{});
  problem.trips[1].arrives += 30;
  problem.buses.layover.max = 14;
  EXPECT_EQ(faults(), (Faults{"1 max_layover 14 15", "2 min_layover 5 4.5"}));
}

TEST_F(BusRule, InterliningCanBeForbidden) {
  problem.trips[2].route = "other";
  EXPECT_EQ(faults(), Faults{});
  problem.buses.interline = false;
  EXPECT_EQ(faults(), Faults{"2 interline"});
}

TEST_F(BusRule, EmptyDrivesTakeTheTimeOfTheFirstRowThatHolds) {
  problem.deadheads[{b, a}][0].end = 401;
  problem.deadheads[{garage, a}] = {{10, 0, 360}, {12}};
  EXPECT_EQ(faults(), (Faults{"1 deadheads 12 10", "1 deadheads 30 20"}));
}

TEST_F(BusRule, APairWithoutARowIsForbidden) {
  problem.deadheads.erase({b, a});
  problem.deadheads.erase({a, lot});
  EXPECT_EQ(faults(), (Faults{"1 deadheads", "2 deadheads"}));
}

TEST_F(BusRule, ADeadheadOfNoLengthMayBeLeftOut) {
  problem.deadheads[{b, a}] = {{0}};
  problem.buses.layover.max = 35;
  row(1, 4).start = row(1, 3).end = 400;
  EXPECT_EQ(faults(), Faults{});
  erase(1, 3);
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(BusRule, TheBusMayWaitBeforeItsDeadhead) {
  row(1, 3) = {ActivityKind::layover, 1, "1", "", "B", "B", 400, 415};
  row(1, 4) = {ActivityKind::deadhead, 1, "1", "", "B", "A", 415, 435};
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(BusRule, PreparationTakesItsTime) {
  row(1, 0).start = 347;
  erase(1, 12);
  EXPECT_EQ(faults(), (Faults{"1 prepare 5 3", "1 prepare 5 0"}));
}

TEST_F(BusRule, LinkedTripsStayOnOneBusWhateverTheLayoverLimits) {
  problem.trips[0].continues_as = 1;
  problem.buses.layover.max = 5;
  EXPECT_EQ(faults(), Faults{});
  problem.deadheads[{b, a}] = {{50}};  // Cut to the 35 minutes that there are.
  EXPECT_EQ(faults(), Faults{"1 deadheads 35 20"});
  problem = SmallDay().problem;
  problem.trips[2].continues_as = 3;
  EXPECT_EQ(faults(), Faults{"2 linked_trips"});
}

TEST_F(BusRule, TiedTripsNeedADriveAtTheirHour) {
  // The rows take the bus from B to A in no time.
  row(1, 3).end = row(1, 4).start = 400;
  problem.trips[0].agency_block = problem.trips[1].agency_block = problem.trips[2].agency_block =
      "K";
  for (const bool linked : {true, false}) {
    problem.trips[0].continues_as = linked ? std::optional<TripIndex>(1) : std::nullopt;
    problem.buses.keep_blocks = !linked;
    problem.deadheads[{b, a}] = {{0, 400, 401}};
    EXPECT_EQ(faults(), Faults{});
    problem.deadheads[{b, a}] = {{0, 0, 400}};
    EXPECT_EQ(faults(), Faults{"1 deadheads"});
    problem.deadheads.erase({b, a});
    EXPECT_EQ(assess().violations.at(0).message,
              "Duty 1, bus 1: no empty drive from B to A is allowed at 06:40.");
  }
}

TEST_F(BusRule, APieceIsOnOneBlock) {
  problem.trips[3].points = {{a, 526}, {b, 640}};
  schedule.duties[1].activities.back() = {ActivityKind::pull_out, 1, "1", "", "Lot", "A", 523, 526};
  EXPECT_THAT(faults(), Contains("2 piece"));
}

TEST_F(BusRule, EveryChangeToOneCellOfARowOnABusIsNoticed) {
  const std::vector<void (*)(Activity&)> edits{
      [](Activity& row) { ++row.start; },
      [](Activity& row) { --row.end; },
      [](Activity& row) { row.from = row.from == "A" ? "B" : "A"; },
      [](Activity& row) { row.to = row.to == "A" ? "B" : "A"; },
      [](Activity& row) { row.to = "nowhere"; },
      [](Activity& row) { row.bus = "9"; },
      [](Activity& row) { row.bus.clear(); },
      [](Activity& row) { row.piece = 3 - row.piece; },
      [](Activity& row) { row.kind = ActivityKind((static_cast<int>(row.kind) + 1) % 8); }};
  for (Duty& duty : schedule.duties) {
    for (Activity& activity : duty.activities) {
      const Activity original = activity;
      for (std::size_t edit = 0; edit < edits.size() && original.piece > 0; ++edit) {
        edits[edit](activity);
        // A duty's last row is still of the piece before it under a higher number.
        const bool same_piece = activity.piece == 2 && original.start == 520;
        EXPECT_EQ(assess().legal(), same_piece)
            << "edit " << edit << " at minute " << original.start;
        activity = original;
      }
    }
  }
}

TEST_F(BusRule, AnyJumbleOfRowsGetsAnAnswer) {
  std::mt19937 random(1);
  const auto any_row = [&]() -> Activity& { return row(1 + random() % 2, random() % 6); };
  for (int round = 0; round < 500; ++round) {
    any_row().kind = ActivityKind(random() % 8);
    std::swap(any_row().start, any_row().end);
    std::swap(any_row().from, any_row().trip);
    std::swap(any_row().piece, any_row().piece);
    std::swap(any_row().bus, any_row().bus);
    ASSERT_FALSE(assess().legal());
  }
}

}  // namespace
}  // namespace runcut::testing
