#include "search/construct/bus_matching.hpp"

#include <gtest/gtest.h>

#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

/// Buses arrive at B at 06:40 and 06:42, and leave at 06:45 and 07:50. The first cannot wait for
/// the last.
Problem two_buses_at_b(bool garage_in_reach) {
  Problem day = Shuttle::problem();
  day.trips.clear();
  for (const std::vector<TripPoint>& points :
       {std::vector<TripPoint>{{Shuttle::a, 360}, {Shuttle::b, 400}},
        {{Shuttle::a, 362}, {Shuttle::b, 402}},
        {{Shuttle::b, 405}, {Shuttle::a, 445}},
        {{Shuttle::b, 470}, {Shuttle::a, 510}}}) {
    day.trips.push_back({"t" + std::to_string(day.trips.size()), "r", points,
                         60 * points.front().time, 60 * points.back().time});
  }
  day.buses.layover.max = 68;
  if (!garage_in_reach) {
    day.deadheads.erase({Shuttle::garage, Shuttle::b});
    day.deadheads.erase({Shuttle::b, Shuttle::garage});
  }
  return day;
}

/// From the garage to B, and back on the trip at 06:45.
Column round_trip(const Shuttle& day, Minutes departure) {
  using enum MoveKind;
  return day.network.column({Shuttle::straight,
                             {day.move(pull_out, departure, Shuttle::garage),
                              day.move(segment, departure), day.move(connection, departure + 40),
                              day.move(segment, 405), day.move(pull_in, 445, Shuttle::garage)}});
}

/// From the garage, one trip, and back.
Column alone(const Shuttle& day, Minutes departure) {
  using enum MoveKind;
  return day.network.column(
      {Shuttle::straight,
       {day.move(pull_out, departure, Shuttle::garage), day.move(segment, departure),
        day.move(pull_in, departure + 40, Shuttle::garage)}});
}

TEST(BusMatching, RefusesADutyThatStrandsAnotherBus) {
  const Shuttle day(two_buses_at_b(false));
  const Restrictions none(day.network);
  BusMatching matching(none);
  ASSERT_TRUE(none.can_fix(round_trip(day, 362).path));
  EXPECT_FALSE(matching.fix(round_trip(day, 362)));
  EXPECT_TRUE(matching.fix(round_trip(day, 360)));
}

TEST(BusMatching, AllowsItWhereThatBusCanPullIn) {
  const Shuttle day(two_buses_at_b(true));
  const Restrictions none(day.network);
  EXPECT_TRUE(BusMatching(none).fix(round_trip(day, 362)));
}

TEST(BusMatching, RefusesADutyThatTakesOneBusMoreThanTheGarageHas) {
  for (const int most : {2, 3}) {
    Problem problem = two_buses_at_b(true);
    problem.buses.max_buses = most;
    const Shuttle day(problem);
    BusMatching matching((Restrictions(day.network)));
    EXPECT_TRUE(matching.fix(alone(day, 360)));
    EXPECT_EQ(matching.fix(alone(day, 362)), most == 3);
    EXPECT_TRUE(matching.fix(alone(day, 470)));
  }
}

TEST(BusMatching, HoldsToTheLeastTargetThatCanBeMetUntilItIsRaised) {
  Problem problem = two_buses_at_b(true);
  problem.costs.bus = 1;
  problem.deadheads.erase({Shuttle::lot, Shuttle::a});  // A lot is taken to have buses for all.
  const Shuttle day(problem);
  for (const int target : {1, 2}) {
    BusMatching matching(Restrictions(day.network), {{day.network.bus_count, target}});
    EXPECT_TRUE(matching.fix(alone(day, 360)));
    EXPECT_FALSE(matching.fix(alone(day, 362)));
    EXPECT_TRUE(matching.raise_targets(1));
    EXPECT_TRUE(matching.fix(alone(day, 362)));
  }
}

}  // namespace
}  // namespace runcut::testing
