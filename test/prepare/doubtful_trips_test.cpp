// Trips that may not be meant as they stand.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

/// Its own duty type has no limits, so no long type is added.
const std::string any_duty = "[[duty]]\nname = 'any'\n";

std::vector<Notice> warnings_with_trip(const std::string& departs, const std::string& to,
                                       const std::string& arrives) {
  SmallCase small(any_duty);
  small.feed.add("stops.txt", "F,Fjord,46.0,5.0,\n").trip("t", "A", departs, to, arrives);
  return small.load().source.warnings;
}

std::vector<Notice> warnings_of_table(const std::string& rows, const std::string& rules = "") {
  return SmallCase("[timetable]\ntrips = 'trips.csv'\n" + rules +
                   "[buses]\ndeadheads = 'drives.csv'\n" + any_duty)
      .with("trips.csv", "trip,route,from,departure,to,arrival\n" + rows)
      .with("drives.csv", "from,to,minutes\nGarage,A,5\nA,Garage,5\nGarage,B,9\nB,Garage,9\n")
      .load()
      .source.warnings;
}

/// Runs from and to a depot, with no pickup and no drop-off, and a trip that only sets down.
SmallCase with_depot_runs(const std::string& key = "") {
  SmallCase small("[timetable]\nfeed = 'gtfs'\n" + key);
  small.feed.add("stops.txt", "G,Depot,45.0,5.05,\n")
      .add("trips.txt", "pull-out,r1,week,\npull-in,r1,week,\nlast,r1,week,\n")
      .change("stop_times.txt", "stop_sequence", "stop_sequence,pickup_type,drop_off_type")
      .add("stop_times.txt",
           "pull-out,,05:45,G,1,1,1\npull-out,05:58,,A,2,1,1\n"
           "last,,07:15,A,1,1,1\nlast,07:45,,B,2,1,0\n"
           "pull-in,,07:45,B,1,1,0\npull-in,08:00,,G,2,0,1\n");
  return small;
}

TEST(Twins, AreLeftOutAndCountedWithTheirServicesUnlessAKeyPlansThem) {
  SmallCase small;
  small.feed.add("calendar.txt", "term,1,1,1,1,1,0,0,20270301,20270331\n")
      .add("routes.txt", "r1-new,1,3\n")
      .trip("twin", "B", "06:40", "A", "07:10", "r1,term,")
      .trip("triplet", "B", "06:40", "A", "07:10", "r1-new,term,");
  EXPECT_THAT(text::names_of(small.load().trips, &Trip::id), ElementsAre("out", "back"));
  EXPECT_THAT(small.load().source.warnings, ElementsAre(Says("Left out 2 trips", "skip_doubled")));
  small.options.set = {{"timetable.skip_doubled", "false"}};
  const Problem problem = small.load();
  EXPECT_EQ(problem.trips.size(), 4U);
  EXPECT_THAT(problem.source.warnings,
              ElementsAre(Says("2 trips repeat another", R"("triplet" of service "term")",
                               R"("back" of service "week")")));
}

TEST(Twins, AreNotTripsOfAnotherRouteOrByOtherStops) {
  SmallCase small;
  small.feed.add("routes.txt", "r2,2,3\n")
      .trip("other", "B", "06:40", "A", "07:10", "r2,week,")
      .trip("express", "A", "06:00", "B", "06:30");
  EXPECT_THAT(small.load().source.warnings, ElementsAre());
}

TEST(Twins, InATableAreNamedByLine) {
  EXPECT_THAT(warnings_of_table("a,1,A,06:00,B,06:30\nb,1,A,6:00,B,6:30\n"),
              ElementsAre(Says("1 trip repeats", R"("b" on line 3 and "a" on line 2)")));
}

TEST(RunningTimes, AreHeldAgainstTheDistance) {
  EXPECT_THAT(warnings_with_trip("01:40", "B", "14:10"),
              ElementsAre(Says("1 trip seems too slow", "\"t\", from 01:40 to 14:10 for 4.4 km")));
  EXPECT_THAT(warnings_with_trip("09:00", "F", "09:30"), ElementsAre(Says("too fast", "111.2 km")));
  EXPECT_THAT(warnings_with_trip("09:00", "B", "09:00"), ElementsAre(Says("too fast", "4.4 km")));
}

TEST(RunningTimes, OfCoachesTrafficJamsAndLoopsPass) {
  EXPECT_THAT(warnings_with_trip("09:00", "F", "10:05"), ElementsAre());
  EXPECT_THAT(warnings_with_trip("09:00", "F", "18:00"), ElementsAre());
  EXPECT_THAT(warnings_with_trip("09:00", "B", "10:30"), ElementsAre());
  EXPECT_THAT(warnings_with_trip("09:00", "A", "13:00"), ElementsAre());
}

TEST(RunningTimes, CountTheWayToStopsThatHaveNoTime) {
  SmallCase small(any_duty);
  small.feed.add("stops.txt", "F,Fjord,46.0,5.0,\n")
      .add("trips.txt", "tour,r1,week,\n")
      .add("stop_times.txt", "tour,,09:00,A,1\ntour,,,F,2\ntour,14:00,,B,3\n");
  EXPECT_THAT(small.load().source.warnings, ElementsAre());
}

TEST(RunningTimes, InATableAreHeldAgainstPositionsOtherTripsOrADaysWork) {
  const std::string usual = "a,1,A,06:00,B,06:25\nb,1,A,08:00,B,08:50\nc,1,A,10:00,B,10:25\n";
  EXPECT_THAT(warnings_of_table(usual), ElementsAre());
  EXPECT_THAT(warnings_of_table(usual + "d,1,A,11:00,B,12:25\n"),
              ElementsAre(Says("too slow", "\"d\"", "25 min is usual")));
  EXPECT_THAT(warnings_of_table(usual + "d,1,A,11:00,B,11:02\n"),
              ElementsAre(Says("too fast", "\"d\"")));
  EXPECT_THAT(warnings_of_table("a,1,A,01:40,B,14:10\nb,1,B,01:50,A,14:20\n"),
              ElementsAre(Says("2 trips seem too slow", "such as \"a\", from 01:40 to 14:10")));
  EXPECT_THAT(warnings_of_table(usual,
                                "[[place]]\nname = 'A'\nlat = 45\nlon = 5\n"
                                "[[place]]\nname = 'B'\nlat = 47\nlon = 5\n"),
              ElementsAre(Says("3 trips seem too fast")));
}

TEST(LongType, NamesTheTripThatNeedsIt) {
  SmallCase small;
  small.feed.trip("slip", "B", "01:40", "A", "14:10").trip("less", "A", "08:00", "B", "13:00");
  EXPECT_THAT(small.load().source.warnings,
              Contains(Says("\"extended\" is needed for 2 trips",
                            "such as \"slip\", from 01:40 to 14:10")));
}

TEST(NonRevenue, TripsAreLeftOutAndCountedUnlessAKeyPlansThem) {
  const Problem silent = with_depot_runs().load();
  EXPECT_THAT(text::names_of(silent.trips, &Trip::id), ElementsAre("out", "back", "last"));
  EXPECT_THAT(silent.source.warnings,
              ElementsAre(Says("Left out 2 trips with no pickup", R"("pull-out" and "pull-in")",
                               "skip_non_revenue")));
  const Problem kept = with_depot_runs("skip_non_revenue = false").load();
  EXPECT_EQ(kept.trips.size(), 5U);
  EXPECT_THAT(kept.source.warnings, ElementsAre());
}

TEST(Timeless, ATripWithNoTimesIsLeftOutAndCounted) {
  SmallCase small;
  small.feed.trip("t4", "A", "", "B", "");
  EXPECT_EQ(small.load().trips.size(), 2U);
  EXPECT_THAT(small.load().source.warnings,
              ElementsAre(Says("Left out 1 trip with no times", "\"t4\"")));
}

TEST(NonRevenue, TheKeyIsCarriedAlongByInit) {
  const saved::Folder folder;
  with_depot_runs("skip_non_revenue = true").save(folder);
  const Problem written = init(folder / "gtfs", folder / "out", {{.rules = folder / "rules.toml"}});
  EXPECT_EQ(written.trips.size(), 3U);
  expect_same_problem(load(folder / "out/rules.toml"), written);
}

TEST(NonRevenue, LinksStayBetweenTheRightTripsWhenSomeAreLeftOut) {
  SmallCase small = with_depot_runs("skip_non_revenue = true");
  small.feed.add("transfers.txt",
                 "from_trip_id,to_trip_id,transfer_type\npull-out,out,5\nout,back,4\n");
  const Problem problem = small.load();
  EXPECT_EQ(problem.trips.at(problem.trips.at(0).continues_as.value()).id, "back");
}

TEST(NonRevenue, TheKeySaysWhenItLeavesNothingOrDoesNothing) {
  SmallCase small = with_depot_runs("skip_non_revenue = true");
  small.feed.change("trips.txt", "out,r1,week,\nback,r1,week,\n", "")
      .change("trips.txt", "last,r1,week,\n", "");
  EXPECT_THAT(small.refusal(), Says("no trip of the day carries passengers", "to false"));
  EXPECT_THAT(warnings_of_table("a,1,A,06:00,B,06:30\n", "skip_non_revenue = true\n"),
              ElementsAre(Says("line 3", "no effect")));
}

TEST(NightTrips, AreKnownByTheSameTimesInAFeedAndInATable) {
  for (const auto& [last, suspected] : {std::pair("26:00", true), std::pair("25:59", false)}) {
    // The pause of five hours is twice the wait from 26:00 to 28:30.
    SmallCase feed(any_duty);
    feed.feed.change("trips.txt", "out,r1,week,\nback,r1,week,\n", "")
        .trip("early", "A", "04:30", "B", "05:00")
        .trip("day", "B", "10:00", "A", "10:30")
        .trip("late", "B", "25:30", "A", last);
    EXPECT_EQ(feed.refusal().find("night_trips") != std::string::npos, suspected);
    const Problem table =
        SmallCase("[timetable]\ntrips = 't.csv'\n[buses]\ndeadheads = 'd.csv'\n" + any_duty)
            .with("t.csv", std::string("trip,route,from,departure,to,arrival\nearly,1,A,4:30,A,5:"
                                       "00\nday,1,A,10:00,A,10:30\nlate,1,A,25:30,A,") +
                               last)
            .with("d.csv", "from,to,minutes\nGarage,A,5\nA,Garage,5\n")
            .load();
    EXPECT_EQ(table.trips.back().id, suspected ? "early" : "late");
  }
}

}  // namespace
}  // namespace runcut::testing
