#include "gtfs/small_feed.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

SmallFeed with_headways(const std::string& rows) {
  return SmallFeed().add("frequencies.txt",
                         "trip_id,start_time,end_time,headway_secs,exact_times\n" + rows);
}

TEST(Frequencies, RunUpToButNotAtTheEndTime) {
  EXPECT_THAT(with_headways("out,06:00:00,06:30:00,420,1\n").ids(),
              ElementsAre("out@06:00:00", "out@06:07:00", "out@06:14:00", "out@06:21:00",
                          "out@06:28:00", "back"));
  EXPECT_THAT(with_headways("out,06:20:00,06:21:00,60,1\nout,06:00:00,06:20:00,600,1\n").ids(),
              ElementsAre("out@06:00:00", "out@06:10:00", "out@06:20:00", "back"));
}

TEST(Frequencies, ShiftTheTemplateAndDropItsBlock) {
  SmallFeed feed = with_headways("out,24:00:30,24:01:00,600,\n");
  const Timetable timetable = feed.change("trips.txt", "out,r1,week,", "out,r1,week,b").read();
  const Trip& trip = timetable.journeys.at(1).trip;
  EXPECT_EQ(trip.id, "out@24:00:30");
  EXPECT_EQ(trip.template_id, "out");
  EXPECT_EQ(text::format_seconds(trip.arrives), "24:30:30");
  EXPECT_EQ(trip.agency_block, "");
  EXPECT_THAT(timetable.source.assumptions, Contains(Says("only headways for 1 trip")));
}

TEST(Frequencies, NeverGiveTwoTripsOneName) {
  EXPECT_THAT(with_headways("out,06:00:00,07:00:00,600,1\nout,06:30:00,08:00:00,600,1\n").refusal(),
              Says("frequencies.txt:3", "overlaps", "line 2", "07:00:00"));
  EXPECT_THAT(with_headways("out,06:00:00,06:10:00,600,1\n")
                  .trip("out@06:00:00", "A", "09:00", "B", "09:30")
                  .refusal(),
              Says("frequencies.txt:2", "out@06:00:00"));
}

TEST(Frequencies, RefuseNoHeadwayABackwardPeriodAndAFloodOfTrips) {
  EXPECT_THAT(with_headways("out,06:00:00,07:00:00,0,1\n").refusal(), Says("headway_secs"));
  EXPECT_THAT(with_headways("out,23:00:00,01:00:00,600,1\n").refusal(), Says("before start_time"));
  EXPECT_THAT(with_headways("out,00:00:00,48:00:00,1,1\n").refusal(), Says("100000 trips"));
}

}  // namespace
}  // namespace runcut::gtfs
