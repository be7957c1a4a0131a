// The time of a duty: pieces that meet, and signing on and off.
#include <gmock/gmock.h>

#include "support/solved_problem.hpp"

namespace runcut::testing {
namespace {

/// Two loops from a hub, 06:00 to 10:30 and on to 15:00. The garage is ten minutes away by bus, and
/// prepares for five. Nobody walks.
struct DutyTime : ::testing::Test {
  enum : PlaceIndex { garage, hub };

  DutyTime() {
    problem.places = {{.name = "Garage", .kind = PlaceKind::garage, .prepare = 5},
                      {.name = "Hub", .walk = 0}};
    problem.deadheads[{garage, hub}] = problem.deadheads[{hub, garage}] = {{10}};
    add_loop(360, 630);
    add_loop(630, 900);
  }

  void add_loop(Minutes start, Minutes end) {
    problem.trips.push_back({std::to_string(problem.trips.size() + 1),
                             "A",
                             {{hub, start}, {hub, end}},
                             60 * start,
                             60 * end});
  }

  void expect_best(double optimum) const {
    for (std::uint64_t method = 0; method < 2; ++method) {
      expect_settled({problem, {}, optimum}, solve(problem, nth_method(method)));
    }
  }

  Problem problem;
};

TEST_F(DutyTime, StayingOnTheBusIsNoSecondPiece) {
  problem.duty_types = {{.name = "straight", .pieces = 2, .piece = {30, 300}}};
  expect_best(never);
  problem.duty_types[0].break_length.min = problem.tolerance.min_break = 10;
  expect_best(never);
  problem.places[hub].walk = 20;
  problem.places[hub].rest = true;
  expect_best(never);
}

TEST_F(DutyTime, NorIsItAThird) {
  problem.duty_types = {{.name = "thirds", .pieces = 3, .piece = {30, 300}}};
  add_loop(1000, 1100);
  expect_best(never);
}

TEST_F(DutyTime, TwoDriversMayGoStraightToEachOthersBuses) {
  problem.duty_types = {{.name = "straight", .pieces = 2, .piece = {30, 300}}};
  add_loop(360, 630);
  add_loop(630, 900);
  expect_best(2);
}

TEST_F(DutyTime, AStoredDutyWhosePiecesMeetIsStartedFromAndKeptAsOnePiece) {
  problem.duty_types = {{.name = "long", .break_length = {30, no_limit}}};
  SolveOptions options{.time_limit = 0, .start = solve(problem).schedule, .keep = {"1"}};
  const Schedule whole = *options.start;
  for (Activity& row : options.start->duties.at(0).activities) {
    row.piece = row.start < 630 ? 1 : 2;
  }
  EXPECT_TRUE(check(problem, *options.start).legal());
  EXPECT_EQ(solve(problem, options).schedule, whole);
}

/// One driver would be out from 05:45 to 15:15, and signs on at 05:35 and off at 15:20. Two cost 2.
struct SigningOn : DutyTime {
  SigningOn() {
    problem.pay = {.sign_on = 10, .sign_off = 5};
    problem.duty_types = {{.name = "long", .piece = {500, no_limit}},
                          {.name = "short", .piece = {0, 300}}};
  }

  /// The limit is met as it stands, and missed once it has moved by the step.
  void expect_edge(Minutes& limit, Minutes step) {
    expect_best(1);
    limit += step;
    expect_best(2);
    limit -= step;
  }
};

TEST_F(SigningOn, CountsInTheHoursAndTheSpreadButNotInTheWork) {
  DutyType& type = problem.duty_types[0];
  type.earliest_start = 335;
  type.latest_end = 920;
  type.max_spread = 585;
  type.work = {570, 570};
  expect_edge(type.earliest_start, 1);
  expect_edge(type.latest_end, -1);
  expect_edge(type.max_spread, -1);
}

TEST_F(SigningOn, IsPaidAndEarnsThePremiumOnSpreadAsAnAllowanceDoesNot) {
  problem.duty_types.pop_back();
  problem.costs.paid_hour = 60;
  problem.pay.spread_after = 565;
  expect_best(1 + 585 + 10);
  problem.pay.spread_after = 5;
  expect_best(1 + 585 + 290);
  problem.pay = {.allowance = 15, .spread_after = 565};
  problem.duty_types[0].max_spread = 570;
  expect_best(1 + 585 + 2.5);
}

TEST_F(SigningOn, IsWorkForTheLaw) {
  Law& law = problem.law;
  law.stretches = {{{"long"}, StretchOf::work, 585},
                   {{"long"}, StretchOf::work, 585, {{30}}},
                   {{"long"}, StretchOf::driving, 560, {{30}}}};
  law.totals = {{{"long"}, 1, {{585, 30}}}};
  expect_edge(law.stretches[0].max, -1);
  expect_edge(law.stretches[1].max, -1);
  expect_edge(law.totals[0].steps[0].work, -1);
  law.meals = {{{"long"}, 30, 334, 700}, {{"long"}, 30, 700, 921}};
  expect_edge(law.meals[0].start, 1);
  expect_edge(law.meals[1].end, -1);
}

}  // namespace
}  // namespace runcut::testing
