#include "gtfs/small_feed.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

const std::string dates_header = "service_id,date,exception_type\n";

std::string chosen_day(const SmallFeed& feed) {
  return text::format_date(feed.read().source.date.value());
}

TEST(Calendar, IncludesBothEndsAndAppliesExceptions) {
  SmallFeed feed;
  feed.trip("extra", "A", "09:00", "B", "09:30", "r1,holiday,")
      .add("calendar_dates.txt", dates_header + "week,20270310,2\nholiday,20270310,1\n");
  EXPECT_THAT(feed.on("2027-03-01").ids(), ElementsAre("out", "back"));
  EXPECT_THAT(feed.on("2027-03-31").ids(), ElementsAre("out", "back"));
  EXPECT_THAT(feed.on("2027-03-10").ids(), ElementsAre("extra"));
}

TEST(Calendar, ADayWithoutServiceNamesDaysThatHaveSome) {
  SmallFeed feed;
  EXPECT_THAT(feed.on("2027-03-06").refusal(),
              Says("no service on Saturday 2027-03-06", "Friday 2027-03-05", "Monday 2027-03-08"));
  EXPECT_THAT(feed.on("2031-01-01").refusal(), Says("from 2027-03-01 to 2027-03-31"));
}

TEST(Calendar, DatesAloneDoNotLendTomorrowsTrips) {
  SmallFeed feed;
  feed.files.erase("calendar.txt");
  feed.add("calendar_dates.txt", dates_header + "week,20270304,1\n");
  EXPECT_THAT(feed.on("2027-03-03").refusal(), Says("no service", "Thursday 2027-03-04"));
  EXPECT_THAT(feed.on("2027-03-04").ids(), ElementsAre("out", "back"));
}

TEST(Calendar, TheDefaultDayPassesOverFridayExtrasAndAFestival) {
  SmallFeed feed;
  feed.trip("night", "A", "25:00", "B", "25:30", "r1,friday,")
      .trip("school", "A", "08:00", "B", "08:30", "r1,term,")
      .trip("shuttle", "A", "12:00", "B", "12:30", "r1,festival,")
      .add("calendar.txt", "friday,0,0,0,0,1,0,0,20270301,20270331\n")
      .add("calendar.txt", "term,1,1,1,1,1,0,0,20270315,20270331\n")
      .add("calendar_dates.txt", dates_header + "festival,20270316,1\n");
  // Term adds a trip from the 15th, and the 16th is the festival.
  EXPECT_EQ(chosen_day(feed), "2027-03-17");
  EXPECT_THAT(feed.read().source.assumptions, Contains(Says("Wednesday 2027-03-17", "--date")));
}

TEST(Calendar, TheDefaultDayIsAWeekendIfNothingElseRuns) {
  EXPECT_EQ(chosen_day(SmallFeed().change("calendar.txt", "1,1,1,1,1,0,0", "0,0,0,0,0,0,1")),
            "2027-03-07");
}

TEST(Calendar, MayRunToTheYear9999) {
  EXPECT_THAT(SmallFeed().change("calendar.txt", "20270331", "99991231").on("9999-12-31").ids(),
              ElementsAre("out", "back"));
}

TEST(Calendar, TimesAreElapsedTimeOnBothDaysThatClocksChange) {
  SmallFeed feed;
  feed.files["agency.txt"] = "agency_name,agency_timezone\nExample Transit,Europe/Paris\n";
  feed.trip("owl", "A", "01:30:00", "B", "03:30:00", "r1,change,")
      .add("calendar_dates.txt", dates_header + "change,20270328,1\nchange,20271031,1\n");
  for (const char* date : {"2027-03-28", "2027-10-31"}) {
    const Trip trip = feed.on(date).read().journeys.at(0).trip;
    EXPECT_EQ(trip.departs, 90 * 60) << date;
    EXPECT_EQ(trip.arrives, 210 * 60) << date;
  }
}

TEST(Calendar, RefusesRowsThatDisagreeAndDatesThatAreAmbiguous) {
  EXPECT_THAT(SmallFeed()
                  .add("calendar_dates.txt", dates_header + "week,20270310,2\nweek,20270310,1\n")
                  .refusal(),
              Says("calendar_dates.txt:3", "both added and removed"));
  EXPECT_THAT(SmallFeed().add("calendar.txt", "week,0,0,0,0,0,1,1,20270301,20270331\n").refusal(),
              Says("calendar.txt:3", "\"week\""));
  EXPECT_THAT(SmallFeed().change("calendar.txt", "20270301", "01/03/2027").refusal(),
              Says("calendar.txt:2", "01/03/2027", "year first"));
}

TEST(Calendar, DatesThatAreOnlyRemovedAreNamedAsTheCause) {
  SmallFeed feed;
  feed.add("calendar_dates.txt", dates_header + "week,20270310,2\n");
  feed.change("calendar.txt", "week,1", "other,1");
  EXPECT_THAT(feed.refusal(), Says("calendar.txt has no row for service \"week\"", "only removes"));
  feed.files.erase("calendar.txt");
  EXPECT_THAT(feed.refusal(),
              Says("there is no calendar.txt", "only removes dates (exception_type 2)"));
  EXPECT_THAT(feed.refusal(), testing::Not(Says("--routes")));
  feed.add("calendar_dates.txt", "week,20270311,1\nidle,20270311,2\n")
      .trip("never", "A", "09:00", "B", "09:30", "r1,idle,");
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back"));
  EXPECT_THAT(feed.warnings(), ElementsAre(Says("1 trip", "only has dates removed", "never")));
}

TEST(Calendar, EachOtherReasonForNoTripsHasItsOwnMessage) {
  const auto changed = [](const char* file, const char* from, const char* to) {
    return SmallFeed().change(file, from, to);
  };
  EXPECT_THAT(changed("calendar.txt", "1,1,1,1,1", "0,0,0,0,0").refusal(), Says("no weekday"));
  EXPECT_THAT(changed("calendar.txt", "20270301,20270331", "20270306,20270307").refusal(),
              Says("no weekday between"));
  EXPECT_THAT(changed("calendar.txt", "20270331", "20260331").refusal(), Says("ends before"));
  EXPECT_THAT(changed("calendar.txt", "20270331", "20270301")
                  .add("calendar_dates.txt", dates_header + "week,20270301,2\n")
                  .refusal(),
              Says("removes every day of service \"week\""));
  EXPECT_THAT(changed("trips.txt", "week", "wk").refusal(), Says("services are in no calendar"));
  EXPECT_THAT(changed("trips.txt", "r1", "r2").refusal(), Says("no trip's route_id"));
  EXPECT_THAT(changed("trips.txt", "out,r1,week,\nback,r1,week,\n", "").refusal(),
              Says("trips.txt has no rows"));
  EXPECT_THAT(SmallFeed()
                  .add("frequencies.txt",
                       "trip_id,start_time,end_time,headway_secs\nout,6h,6h,60\nback,6h,6h,60\n")
                  .refusal(),
              Says("frequencies.txt gives them no departure"));
}

TEST(Calendar, WarnsOfTripsThatNeverRun) {
  EXPECT_THAT(SmallFeed().trip("lost", "A", "09:00", "B", "09:30", "r1,nosuch,").warnings(),
              ElementsAre(Says("1 trip", "no calendar", "lost")));
  EXPECT_THAT(SmallFeed().change("calendar.txt", "20270331", "20260331").refusal(),
              Says("no bus or trolleybus trip runs on any date"));
}

}  // namespace
}  // namespace runcut::gtfs
