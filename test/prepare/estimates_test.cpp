// The pace and the length of estimated drives.
#include <fmt/core.h>

#include "loader/small_case.hpp"
#include "text/clock.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;

/// A street of stops 1,112 m apart, each joined to the next by a trip of 6 minutes and a slower
/// one.
SmallCase street(int trips, const std::string& keys) {
  SmallCase small("[buses]\n" + keys + "\n[timetable]\nfeed = 'gtfs'\nroutes = ['r2']\n");
  small.feed.add("routes.txt", "r2,2,3\n");
  for (int stop = 0; stop <= trips; ++stop) {
    small.feed.add("stops.txt", fmt::format("S{0},S{0},{1},6.0,\n", stop, 45 + 0.01 * stop));
  }
  for (int stop = 0; stop < trips; ++stop) {
    const std::string from = fmt::format("S{}", stop);
    const std::string to = fmt::format("S{}", stop + 1);
    small.feed.trip("fast" + from, from, "08:00", to, "08:06", "r2,week,")
        .trip("slow" + from, from, "09:00", to, "09:15", "r2,week,");
  }
  return small;
}

TEST(Estimates, FollowThePaceOfTheFastestTrips) {
  const Problem problem = street(5, "estimate = 'timetable'").load();
  EXPECT_EQ(drive(problem, "S1", "S0"), 6);
  EXPECT_EQ(drive(problem, "S2", "S0"), 12);
  // Past twice the longest trip, the rest goes by distance: 11 minutes for three stops, less 7.
  EXPECT_EQ(drive(problem, "S3", "S0"), 12 + 4);
  EXPECT_THAT(problem.source.assumptions, Contains(Says("pace of the timetable")));
  EXPECT_EQ(drive(street(5, "estimate = 'distance'").load(), "S1", "S0"), 4);
}

TEST(Estimates, GoByDistanceWithFewerThanFivePairs) {
  const Problem problem = street(4, "estimate = 'timetable'").load();
  EXPECT_EQ(drive(problem, "S1", "S0"), 4);
  EXPECT_THAT(problem.source.assumptions, Contains(Says("from distance, as too few")));
}

TEST(Estimates, TakeThePaceOfTripsAboutAsLongAndNeverExceedATripBetweenTheSamePlaces) {
  SmallCase small = street(24, "estimate = 'timetable'\nmax_deadhead = 60");
  for (int stop = 0; stop < 15; ++stop) {
    small.feed.trip(fmt::format("express{}", stop), fmt::format("S{}", stop), "10:00",
                    fmt::format("S{}", stop + 10), stop == 3 ? "10:25" : "10:30", "r2,week,");
  }
  const Problem problem = small.load();
  EXPECT_EQ(drive(problem, "S2", "S0"), 12);
  EXPECT_EQ(drive(problem, "S9", "S0"), 27);
  EXPECT_EQ(drive(problem, "S13", "S3"), 30);
  EXPECT_EQ(drive(problem, "S3", "S13"), 25);
}

TEST(Estimates, MaxDeadheadLimitsDrivesBetweenTerminalsOnly) {
  EXPECT_EQ(drive(SmallCase("[buses]\nmax_deadhead = 14").under_basic().load(), "Gare", "Musée"),
            14);
  const Problem problem = SmallCase("[buses]\nmax_deadhead = 13").under_basic().load();
  EXPECT_EQ(drive(problem, "Gare", "Musée"), std::nullopt);
  EXPECT_EQ(drive(problem, "Gare", "Garage"), 14);
}

/// Trips from a town 29 minutes away, so many minutes apart, and none back.
SmallCase one_way(const std::string& rules, int trips, Minutes headway) {
  SmallCase small(rules);
  small.feed.add("stops.txt", "V,Village,48.0,2.0,\nT,Town,48.1,2.0,\n");
  for (int trip = 0; trip < trips; ++trip) {
    const Minutes departs = 360 + trip * headway;
    small.feed.trip(fmt::format("t{}", trip), "V", format_clock(departs), "T",
                    format_clock(departs + 45));
  }
  return small;
}

TEST(Estimates, PracticalOnesIncludeALongDriveWhereABusCanUseIt) {
  const std::string practical = "assume = 'practical'\n[buses]\nestimate = 'distance'\n";
  const Problem problem = one_way(practical, 2, 80).load();
  EXPECT_EQ(drive(problem, "Town", "Village"), 29);
  EXPECT_EQ(drive(problem, "Village", "Town"), std::nullopt);
  EXPECT_EQ(drive(one_way(practical, 2, 73).load(), "Town", "Village"), std::nullopt);
  EXPECT_EQ(drive(one_way("", 2, 80).load(), "Town", "Village"), std::nullopt);
  EXPECT_EQ(drive(one_way(practical + "max_deadhead = 20", 2, 80).load(), "Town", "Village"),
            std::nullopt);
}

TEST(Estimates, ALongDriveIsLeftOutWhereEveryBusHasWorkOrItAddsTooManyConnections) {
  SmallCase both_ways = one_way("assume = 'practical'", 2, 100);
  both_ways.feed.trip("return", "T", "06:50", "V", "07:35");
  EXPECT_EQ(drive(both_ways.load(), "Town", "Village"), std::nullopt);
  EXPECT_EQ(drive(one_way("assume = 'practical'", 180, 1).load(), "Town", "Village"), std::nullopt);
}

}  // namespace
}  // namespace runcut::testing
