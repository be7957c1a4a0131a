#include "gtfs/small_feed.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::ElementsAre;

SmallFeed with_late_trip() { return SmallFeed().trip("late", "A", "23:25", "B", "23:55"); }

/// Another route runs all night, so the day as a whole has no pause.
SmallFeed& add_owl_route(SmallFeed& feed) {
  feed.add("routes.txt", "owl,,3\n");
  for (const std::string hour : {"00", "01", "02", "03", "04", "05"}) {
    feed.trip("owl" + hour, "A", hour + ":30", "B", hour + ":55", "owl,week,");
  }
  return feed;
}

TEST(NightTrips, WrittenOnTheClockAreRefusedUntilTheirTimesAreMended) {
  SmallFeed feed = with_late_trip();
  add_owl_route(feed).trip("n1", "B", "00:05", "A", "00:35").trip("n2", "A", "00:45", "B", "01:15");
  EXPECT_THAT(feed.refusal(), Says("trips.txt:11", "2 trips just after midnight", "\"n1\" at 00:05",
                                   "\"late\"", "24:05:00 in stop_times.txt", "night_trips"));
  feed.change("stop_times.txt", "00:05", "24:05").change("stop_times.txt", "00:35", "24:35");
  EXPECT_THAT(feed.refusal(), Says("1 trip just after midnight", "24:45:00"));
  feed.change("stop_times.txt", "00:45", "24:45").change("stop_times.txt", "01:15", "25:15");
  EXPECT_THAT(feed.warnings(), ElementsAre());
}

TEST(NightTrips, StartOrEndTheDayAsIsStatedAndKeepTheirLinks) {
  SmallFeed feed = with_late_trip().trip("n", "B", "00:05", "A", "00:35");
  feed.add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nlate,n,4\nout,back,4\n");
  feed.selection.doubtful.night_trips = timetable::NightTrips::start;
  EXPECT_THAT(feed.ids(), ElementsAre("n", "out", "back", "late"));
  feed.selection.doubtful.night_trips = timetable::NightTrips::end;
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back", "late", "n"));
  const timetable::Timetable moved = feed.read();
  EXPECT_EQ(moved.journeys[3].trip.arrives, 60 * (24 * 60 + 35));
  EXPECT_EQ(moved.journeys[0].trip.continues_as, 1);
  EXPECT_EQ(moved.journeys[2].trip.continues_as, 3);
  EXPECT_THAT(moved.source.warnings, ElementsAre());
}

TEST(NightTrips, OnARouteOfTheirOwnAreFoundByBlockByLinkOrByTheWholeDay) {
  SmallFeed feed = with_late_trip();
  feed.add("routes.txt", "r2,,3\n").trip("n", "B", "00:05", "A", "00:35", "r2,week,");
  const auto found = Says("1 trip just after midnight", "\"n\"");
  EXPECT_THAT(feed.refusal(), found);
  EXPECT_THAT(add_owl_route(feed).warnings(), ElementsAre());
  SmallFeed linked = feed;
  linked.add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nlate,n,4\n");
  EXPECT_THAT(linked.refusal(), found);
  feed.change("trips.txt", "late,r1,week,", "late,r1,week,b")
      .change("trips.txt", "n,r2,week,", "n,r2,week,b");
  EXPECT_THAT(feed.refusal(), found);
}

TEST(NightTrips, AreNotSuspectedWhereTheFeedPlainlyMeansTheMorning) {
  EXPECT_THAT(SmallFeed().trip("n", "B", "00:05", "A", "00:35").warnings(), ElementsAre());
  EXPECT_THAT(with_late_trip().trip("airport", "B", "03:10", "A", "03:40").warnings(),
              ElementsAre());
  EXPECT_THAT(with_late_trip()
                  .trip("later", "B", "25:00", "A", "25:30")
                  .trip("n", "B", "00:05", "A", "00:35")
                  .warnings(),
              ElementsAre());
  EXPECT_THAT(with_late_trip()
                  .add("calendar.txt", "next,0,1,1,1,1,1,0,20270301,20270331\n")
                  .trip("n", "B", "00:05", "A", "00:35", "r1,next,")
                  .warnings(),
              ElementsAre());
}

TEST(NightTrips, OfAServiceThatRunsAllWeekAreSuspectedOnlyInABlock) {
  SmallFeed feed = with_late_trip();
  feed.change("calendar.txt", "1,0,0", "1,1,1").trip("n", "B", "00:05", "A", "00:35");
  for (const char* date : {"2027-03-01", "2027-03-17", "2027-03-31"}) {
    EXPECT_THAT(feed.on(date).warnings(), ElementsAre());
  }
  EXPECT_THAT(feed.change("trips.txt", "week,", "week,b").refusal(),
              Says("1 trip just after midnight"));
}

TEST(NightTrips, OfAHeadwayStayAsPublishedUnlessTheyAreToEndTheDay) {
  SmallFeed feed = SmallFeed().add(
      "frequencies.txt",
      "trip_id,start_time,end_time,headway_secs\nout,00:00,01:00,1800\nout,05:00,24:00,1800\n");
  EXPECT_EQ(feed.ids().front(), "out@00:00:00");
  feed.selection.doubtful.night_trips = timetable::NightTrips::end;
  EXPECT_EQ(feed.ids().back(), "out@00:30:00");
}

}  // namespace
}  // namespace runcut::gtfs
