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
  const timetable::Timetable timetable =
      feed.change("trips.txt", "out,r1,week,", "out,r1,week,b").read();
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

TEST(Frequencies, ADepartureMayShareItsNameWithATripOfAnotherDay) {
  SmallFeed feed = with_headways("out,06:00:00,06:10:00,600,1\n");
  feed.add("calendar_dates.txt", "service_id,date,exception_type\nonce,20270303,1\n")
      .trip("out@06:00:00", "A", "09:00", "B", "09:30", "r1,once,");
  EXPECT_THAT(feed.on("2027-03-04").ids(), ElementsAre("out@06:00:00", "back"));
  EXPECT_THAT(feed.on("2027-03-03").refusal(), Says("another trip of the day", "stop_times.txt"));
}

TEST(Frequencies, EachRemedyMendsTheFeed) {
  struct Case {
    std::string rows;
    std::string remedy;
    std::string mended;
    std::size_t trips = 0;
  };
  const std::string hour = "out,06:00:00,07:00:00,1800,1\n";
  for (const auto& [rows, remedy, mended, trips] :
       std::vector<Case>{{hour + "out,06:30:00,08:00:00,1800,1\n", "Start it at 07:00:00.",
                          hour + "out,07:00:00,08:00:00,1800,1\n", 5},
                         {hour + "out,06:20:00,06:40:00,600,1\n", "end the other at 06:20:00.",
                          "out,06:00:00,06:20:00,1800,1\nout,06:20:00,06:40:00,600,1\n", 4},
                         {hour + hour, "Remove one of the two rows.", hour, 3},
                         {"out,23:00:00,01:00:00,3600,1\n", "write 25:00:00",
                          "out,23:00:00,25:00:00,3600,1\n", 3}}) {
    EXPECT_THAT(with_headways(rows).refusal(), Says(remedy));
    EXPECT_EQ(with_headways(mended).ids().size(), trips);
  }
}

TEST(Frequencies, APeriodOfNoLengthOverlapsNothing) {
  EXPECT_EQ(
      with_headways("out,06:00:00,07:00:00,1800,1\nout,06:30:00,06:30:00,60,1\n").ids().size(), 3);
}

}  // namespace
}  // namespace runcut::gtfs
