#include "gtfs/small_feed.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

std::vector<Seconds> offsets_of_first_trip(const SmallFeed& feed) {
  const timetable::Timetable timetable = feed.read();
  std::vector<Seconds> offsets;
  for (const timetable::Call& call : timetable.patterns.at(timetable.journeys.at(0).pattern)) {
    offsets.push_back(call.offset);
  }
  return offsets;
}

SmallFeed with_windows() {
  return SmallFeed().change(
      "stop_times.txt", "stop_sequence\n",
      "stop_sequence,start_pickup_drop_off_window,end_pickup_drop_off_window,location_id\n");
}

TEST(StopTimes, AreSortedByNumberWhereverTheRowsStand) {
  SmallFeed feed;
  feed.change("stop_times.txt", "out,06:10:00,06:11:00,M,2\n", "")
      .change("stop_times.txt", "B,3", "B,10")
      .add("stop_times.txt", "out,06:10:00,06:11:00,M,9\n");
  EXPECT_THAT(offsets_of_first_trip(feed), ElementsAre(0, 11 * 60, 30 * 60));
}

TEST(StopTimes, ARepeatedSequenceNumberIsRefused) {
  EXPECT_THAT(SmallFeed().change("stop_times.txt", "B,3", "B,2").refusal(),
              Says("stop_times.txt:4", "\"out\"", "stop_sequence 2", "line 3"));
}

TEST(StopTimes, BlankIsNotMidnight) {
  SmallFeed feed;
  feed.change("stop_times.txt", "06:10:00,06:11:00", ",")
      .change("stop_times.txt", "06:00:00,06:00:00", "06:00:00,")
      .change("stop_times.txt", "06:30:00,06:30:00", ",06:30:00");
  EXPECT_THAT(offsets_of_first_trip(feed), ElementsAre(0, 30 * 60));
  EXPECT_THAT(feed.change("stop_times.txt", ",06:30:00", ",").refusal(),
              Says("stop_times.txt:4", "no time at its last stop"));
}

TEST(StopTimes, ATripRunsFromItsFirstDepartureToItsLastArrival) {
  SmallFeed feed;
  feed.change("stop_times.txt", "06:00:00,06:00:00", "05:55:00,06:00:20")
      .change("stop_times.txt", "06:30:00,06:30:00", "06:30:40,06:39:00");
  const Trip trip = feed.read().journeys.at(0).trip;
  EXPECT_EQ(text::format_seconds(trip.departs), "06:00:20");
  EXPECT_EQ(text::format_seconds(trip.arrives), "06:30:40");
}

TEST(StopTimes, ATripAcrossMidnightMustGoOnCounting) {
  EXPECT_EQ(SmallFeed().trip("owl", "A", "23:50", "B", "26:15").read().journeys.at(2).trip.arrives,
            26 * 3600 + 15 * 60);
  EXPECT_THAT(SmallFeed().trip("owl", "A", "23:50", "B", "02:15").refusal(),
              Says("stop_times.txt:8", "\"owl\"", "backwards", "write 26:15:00"));
  EXPECT_THAT(SmallFeed().trip("odd", "A", "09:00", "B", "08:59").refusal(),
              Says("\"odd\"", "backwards", "Correct the time"));
}

TEST(StopTimes, ATripBeforeMidnightIsToldWhereToGo) {
  EXPECT_THAT(SmallFeed().trip("eve", "A", "-00:10", "B", "00:20").refusal(),
              Says("\"eve\"", "the day before", "24 hours"));
}

TEST(StopTimes, ASlipInTheMiddleIsKeptAndWarnedOf) {
  EXPECT_THAT(SmallFeed().change("stop_times.txt", "06:11:00", "06:31:00").warnings(),
              ElementsAre(Says("1 trip", "backwards", "\"out\"")));
}

TEST(StopTimes, OnDemandTripsAreLeftOutAndCounted) {
  SmallFeed feed = with_windows();
  feed.add("trips.txt", "mixed,r1,week,\nzone,r1,week,\n")
      .add("stop_times.txt", "mixed,08:00:00,08:00:00,A,1\nmixed,,,B,2,08:00:00,09:00:00\n")
      .add("stop_times.txt", "zone,,,,1,08:00:00,09:00:00,z\nzone,,,,2,08:00:00,09:00:00,z\n");
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back"));
  EXPECT_THAT(feed.warnings(), ElementsAre(Says("Left out 2 on-demand trips", "mixed")));
}

TEST(StopTimes, ADetourOnDemandBetweenFixedEndsIsKept) {
  SmallFeed feed = with_windows();
  feed.change("stop_times.txt", "06:10:00,06:11:00,M,2", ",,,2,06:05:00,06:25:00,z");
  EXPECT_THAT(offsets_of_first_trip(feed), ElementsAre(0, 30 * 60));
}

TEST(StopTimes, LooseEndsAreCounted) {
  SmallFeed feed;
  feed.add("trips.txt", "bare,r1,week,\nstray,r9,week,\n")
      .add("stop_times.txt", "ghost,08:00:00,08:00:00,A,1\n");
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back"));
  const auto warnings = feed.warnings();
  EXPECT_THAT(warnings, Contains(Says("fewer than two stop times", "bare")));
  EXPECT_THAT(warnings, Contains(Says("not in routes.txt", "stray")));
  EXPECT_THAT(warnings, Contains(Says("not in trips.txt", "ghost")));
}

TEST(StopTimes, WhenNoTripIsLeftTheRefusalSaysWhy) {
  SmallFeed feed;
  feed.files["stop_times.txt"] = "";
  EXPECT_THAT(feed.refusal(), Says("no trip of 2027-03-02", "2 trips with fewer than two"));
}

TEST(StopTimes, AnUnknownStopABadTimeAndAnEndlessDayAreRefused) {
  EXPECT_THAT(SmallFeed().change("stop_times.txt", ",M,", ",Z,").refusal(),
              Says("stop_times.txt:3", "\"Z\"", "stops.txt"));
  EXPECT_THAT(SmallFeed().change("stop_times.txt", "06:11:00", "6.11").refusal(),
              Says("stop_times.txt:3", "departure_time is \"6.11\"", "06:05"));
  EXPECT_THAT(SmallFeed().trip("far", "A", "09:00", "B", "72:01").refusal(),
              Says("trips.txt:4", "\"far\"", "72:00"));
}

}  // namespace
}  // namespace runcut::gtfs
