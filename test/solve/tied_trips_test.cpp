// Kept blocks and linked trips: their drives, and their gaps where trips may move.
#include <gmock/gmock.h>

#include "network/build/from_problem.hpp"
#include "runcut/error.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::Field;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// One kept block of two trips, which may each move by a minute. Every terminal is five minutes
/// from the garage, and nobody walks.
struct TiedTrips : ::testing::Test {
  enum : PlaceIndex { garage, lot, a, b, c };

  TiedTrips() {
    problem.places = {{.name = "Garage", .kind = PlaceKind::garage},
                      {.name = "Lot", .kind = PlaceKind::parking, .walk = 0},
                      {.name = "A", .walk = 0},
                      {.name = "B", .walk = 0},
                      {.name = "C", .walk = 0}};
    for (const PlaceIndex terminal : {a, b, c}) {
      problem.deadheads[{garage, terminal}] = problem.deadheads[{terminal, garage}] = {{5}};
    }
    set_trips({{a, 360}, {b, 420}}, {{b, 540}, {a, 600}});
    problem.buses.keep_blocks = true;
    problem.shift = {.earlier = 1, .later = 1};
    problem.duty_types = {{.name = "day", .max_pieces = 2}};
  }

  void set_trips(const std::vector<TripPoint>& first, const std::vector<TripPoint>& second) {
    problem.trips.clear();
    for (const std::vector<TripPoint>& points : {first, second}) {
      const std::string number = std::to_string(problem.trips.size() + 1);
      problem.trips.push_back(
          {"t" + number, number, points, 60 * points.front().time, 60 * points.back().time});
      problem.trips.back().agency_block = "K";
    }
  }

  /// One duty, which leaves the bus at the garage between the trips, each moved by so much.
  [[nodiscard]] Schedule by_the_garage(Minutes first_shift, Minutes second_shift) const {
    Duty duty{"1", "day"};
    for (const int piece : {1, 2}) {
      const Trip& run = problem.trips[piece - 1];
      const Minutes shift = piece == 1 ? first_shift : second_shift;
      const std::string& from = problem.places[run.points.front().place].name;
      const std::string& to = problem.places[run.points.back().place].name;
      const Minutes start = run.points.front().time + shift;
      const Minutes end = run.points.back().time + shift;
      using enum ActivityKind;
      duty.activities.insert(duty.activities.end(),
                             {{pull_out, piece, "1", "", "Garage", from, start - 5, start},
                              {trip, piece, "1", run.id, from, to, start, end},
                              {pull_in, piece, "1", "", to, "Garage", end, end + 5}});
    }
    return {{duty}};
  }

  /// The same, with the second trip in a duty named "after".
  [[nodiscard]] Schedule with_two_drivers(Minutes first_shift, Minutes second_shift) const {
    const std::vector<Activity> rows =
        by_the_garage(first_shift, second_shift).duties[0].activities;
    return {{{"1", "day", {rows.begin(), rows.begin() + 3}},
             {"after", "day", {rows.begin() + 3, rows.end()}}}};
  }

  [[nodiscard]] Result solved(double time_limit, const std::optional<Schedule>& start = {},
                              const std::vector<std::string>& keep = {}) const {
    return solve(problem,
                 {.time_limit = time_limit, .gap = 0, .threads = 1, .start = start, .keep = keep});
  }

  Problem problem;
};

TEST_F(TiedTrips, AGapThatNoShiftClosesHasOneGateForEachCopy) {
  const Network network = build_network(problem);
  EXPECT_EQ(std::ranges::count(network.rows, RowKind::gap, &Row::kind), 1);
  EXPECT_EQ(std::ranges::count_if(network.moves, std::bind_front(&Network::in_gap, &network)), 6);
}

TEST_F(TiedTrips, TheFirstScheduleBringsTheBusBackFromItsGap) {
  problem.duty_types = {{.name = "short", .work = {0, 80}, .max_count = 1}};
  for (const Minutes longest_layover : {20, 119}) {
    problem.buses.layover.max = longest_layover;
    problem.duty_types[0].max_count = 1;
    const Result impossible = solved(600);
    EXPECT_EQ(impossible.status, Status::illegal);
    EXPECT_EQ(impossible.schedule.duties.size(), 2U);
    EXPECT_THAT(impossible.assessment.violations,
                ElementsAre(Field(&Violation::rule, "max_count")));
    problem.duty_types[0].max_count = 2;
    EXPECT_TRUE(solved(0).assessment.legal());
  }
}

TEST_F(TiedTrips, NoShiftCutsTheDriveWhereTheBusGoesByTheGarageInstead) {
  set_trips({{a, 360}, {b, 390}}, {{c, 430}, {a, 460}});
  problem.shift = {.earlier = 5, .later = 5};
  problem.duty_types[0].max_spread = 100;
  problem.duty_types.push_back({.name = "short", .max_spread = 60});
  problem.deadheads[{b, c}] = {{40}};
  EXPECT_THAT(check(problem, by_the_garage(5, -5)).violations,
              ElementsAre(AllOf(Field(&Violation::rule, "keep_blocks"),
                                Field(&Violation::limit, 40), Field(&Violation::value, 30))));
  expect_settled({problem, {}, 2}, solved(600));
  problem.deadheads[{b, c}] = {{30}};
  EXPECT_TRUE(check(problem, by_the_garage(5, -5)).legal());
  expect_settled({problem, {}, 1}, solved(600));
}

TEST_F(TiedTrips, AScheduleThatStandsAtALotInAGapCanBeStartedFromAndKept) {
  problem.deadheads.erase({garage, b});
  problem.deadheads.erase({b, garage});
  problem.deadheads[{b, lot}] = problem.deadheads[{lot, b}] = {{5}};
  problem.places[b].relief = Relief::none;
  problem.costs.paid_hour = 30;
  const Result best = solved(600);
  expect_settled({problem, {}, 71}, best);
  for (const double time_limit : {0, 600}) {
    EXPECT_EQ(solved(time_limit, best.schedule).assessment.objective, 71);
    EXPECT_EQ(solved(time_limit, best.schedule, {"1"}).assessment.objective, 71);
  }
}

TEST_F(TiedTrips, EveryLegalPairOfShiftsAroundAGapCanBeStartedFromAndKept) {
  problem.buses.layover.max = 119;
  problem.costs.paid_hour = 30;
  int legal = 0;
  for (int pair = 0; pair < 9; ++pair) {
    SCOPED_TRACE(pair);
    const Schedule start = by_the_garage(pair % 3 - 1, pair / 3 - 1);
    if (check(problem, start).legal()) {
      ++legal;
      const Result begun = solved(0, start);
      EXPECT_EQ(begun.assessment.objective, 71);
      EXPECT_EQ(begun.assessment.shifted_minutes, 0);
      EXPECT_EQ(check(problem, solved(0, start, {"1"}).schedule).shifts,
                check(problem, start).shifts);
    }
  }
  EXPECT_EQ(legal, 6);
}

/// The kept duty comes after the gap. The start runs the trip before it early, for nothing.
TEST_F(TiedTrips, AKeptDutyLeavesTheFixedTimetableOpenAcrossAGap) {
  problem.buses.layover.max = 119;
  problem.costs.shifted_minute = 1;
  const Schedule start = with_two_drivers(-1, 0);
  ASSERT_EQ(check(problem, start).objective, 3);
  const Result result = solved(600, start, {"after"});
  EXPECT_EQ(result.assessment.objective, 2);
  EXPECT_EQ(result.fixed_timetable.value_or(FixedTimetable{}).objective, 2);
  EXPECT_THAT(result.schedule.duties, Contains(Field(&Duty::name, "after")));
}

/// The kept duty's trip is late, so the next must be too, or the bus could not pull in between.
TEST_F(TiedTrips, ALegalStartIsWrittenIfTheRunIsStoppedBeforeItHasOtherBlocks) {
  problem.buses.layover.max = 119;
  const Schedule start = with_two_drivers(1, 1);
  const Result result =
      solve(problem, {.start = start, .keep = {"1"}, .cancelled = [] { return true; }});
  EXPECT_EQ(result.assessment.shifts, (std::vector{1, 1}));
  EXPECT_TRUE(result.assessment.legal());
}

TEST_F(TiedTrips, AProblemThatLacksTheDriveBetweenThemIsRefused) {
  set_trips({{a, 360}, {b, 390}}, {{c, 400}, {a, 430}});
  const auto refused = [](const char* tie) {
    return ThrowsMessage<InputError>(AllOf(HasSubstr(R"(trip "t1" and then trip "t2")"),
                                           HasSubstr(tie), HasSubstr(R"("B" to "C" at 06:30)"),
                                           HasSubstr("Add a deadhead")));
  };
  EXPECT_THAT([&] { return solved(0); }, refused("in one kept block"));
  problem.deadheads[{b, c}] = {{4, 0, 390}, {4, 391, no_limit}};
  EXPECT_THAT([&] { return solved(0); }, refused("in one kept block"));
  problem.buses.keep_blocks = false;
  EXPECT_TRUE(solved(0).assessment.legal());
  problem.trips[0].continues_as = 1;
  EXPECT_THAT([&] { return solved(0); }, refused("linked"));
}

TEST_F(TiedTrips, NoShiftTakesTheirDriveToAnHourThatHasNone) {
  set_trips({{a, 360}, {b, 390}}, {{c, 400}, {a, 430}});
  problem.deadheads[{b, c}] = {{4, 390, 391}};
  problem.costs.deadhead_hour = 60;
  expect_settled({problem, {}, 1 + 14}, solved(600));
  problem.trips[0].continues_as = 1;
  expect_settled({problem, {}, 1 + 14}, solved(600));
}

}  // namespace
}  // namespace runcut::testing
