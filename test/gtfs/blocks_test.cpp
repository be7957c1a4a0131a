// What a feed says of its own buses: block_id, and trips linked in transfers.txt.
#include "gtfs/small_feed.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

SmallFeed with_one_block() { return SmallFeed().change("trips.txt", "week,", "week,b1"); }

SmallFeed with_links(const std::string& rows) {
  return SmallFeed().add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\n" + rows);
}

std::vector<std::string> links_of(const SmallFeed& feed) {
  const timetable::Timetable timetable = feed.read();
  std::vector<std::string> links;
  for (const timetable::Journey& journey : timetable.journeys) {
    if (const auto next = journey.trip.continues_as) {
      links.push_back(journey.trip.id + ">" + timetable.journeys.at(*next).trip.id);
    }
  }
  return links;
}

TEST(AgencyBuses, AreTheMostBlocksOpenAtOnce) {
  SmallFeed feed = with_one_block();
  // b2 runs in b1's layover, and b3 starts as b1 ends.
  feed.trip("t2", "A", "06:32", "B", "06:38", "r1,week,b2")
      .trip("t3", "A", "07:10", "B", "07:40", "r1,week,b3");
  EXPECT_EQ(feed.read().source.agency_buses, 2);
}

TEST(AgencyBuses, AreNotGuessedFromAFewBlocks) {
  EXPECT_EQ(SmallFeed().read().source.agency_buses, std::nullopt);
  const Source source = with_one_block().trip("t", "A", "09:00", "B", "09:30").read().source;
  EXPECT_EQ(source.agency_buses, std::nullopt);
  EXPECT_THAT(source.warnings, ElementsAre(Says("Only 2 of 3 trips have a block_id")));
}

TEST(AgencyBuses, ABlockJoinsTheServicesOfItsDate) {
  SmallFeed feed = with_one_block();
  feed.trip("night", "A", "25:00", "B", "25:30", "r1,friday,b1")
      .trip("noon", "A", "12:00", "B", "12:30", "r1,week,b2")
      .add("calendar.txt", "friday,0,0,0,0,1,0,0,20270301,20270331\n");
  EXPECT_EQ(feed.on("2027-03-04").read().source.agency_buses, 1);
  // On Friday b1 is still open when b2 runs.
  EXPECT_EQ(feed.on("2027-03-05").read().source.agency_buses, 2);
}

TEST(AgencyBuses, TripsOfABlockOverlapOnlyIfTheyShareARealDate) {
  SmallFeed feed = with_one_block();
  feed.trip("twin", "A", "06:00", "B", "06:30", "r1,holiday,b1")
      .add("calendar_dates.txt",
           "service_id,date,exception_type\nweek,20270310,2\nholiday,20270310,1\n"
           "holiday,20270311,1\n");
  EXPECT_THAT(feed.on("2027-03-10").warnings(), ElementsAre());
  EXPECT_THAT(feed.on("2027-03-11").warnings(), Contains(Says("counted too low", "twin")));
  EXPECT_THAT(feed.ids(), ElementsAre("out", "twin", "back"));
}

TEST(LinkedTrips, AreTransfersOfTypesFourAndFive) {
  EXPECT_THAT(links_of(with_links("out,back,4\n")), ElementsAre("out>back"));
  EXPECT_THAT(links_of(with_links("out,back,5\nout,back,5\n")), ElementsAre("out>back"));
  EXPECT_THAT(links_of(with_links("out,back,1\nout,back,\n")), ElementsAre());
}

TEST(LinkedTrips, HoldOnlyOnDaysWhenBothRun) {
  SmallFeed feed = with_links("out,sunday,4\nout,back,4\n");
  feed.trip("sunday", "B", "06:35", "A", "07:00", "r1,sun,")
      .add("calendar.txt", "sun,0,0,0,0,0,0,1,20270301,20270331\n");
  EXPECT_THAT(links_of(feed), ElementsAre("out>back"));
  EXPECT_THAT(feed.warnings(), ElementsAre());
}

TEST(LinkedTrips, ThatOneBusCannotKeepAreWarnedOf) {
  SmallFeed feed = with_links("out,late,4\nout,back,4\nback,out,4\nlate,ghost,4\nlate,tram,4\n");
  feed.trip("late", "B", "08:00", "A", "08:30")
      .add("routes.txt", "t,,0\n")
      .trip("tram", "A", "09:00", "B", "09:30", "t,week,");
  EXPECT_THAT(links_of(feed), ElementsAre("out>back"));
  EXPECT_THAT(feed.warnings(), ElementsAre(Says("ghost"), Says("outside the plan", "late"),
                                           Says("next service day", "back"), Says("split", "out")));
}

TEST(LinkedTrips, StayWhereAnotherTripIsTheirDouble) {
  SmallFeed feed = with_links("twin,back,4\n");
  feed.trip("first", "A", "05:00", "B", "05:30").trip("twin", "A", "05:00", "B", "05:30");
  EXPECT_THAT(feed.ids(), ElementsAre("twin", "out", "back"));
  EXPECT_THAT(links_of(feed), ElementsAre("twin>back"));
}

TEST(LinkedTrips, NeverCloseARing) {
  SmallFeed feed = with_links("x,y,4\ny,x,4\nz,z,4\n");
  feed.selection.doubtful.skip_doubled = false;
  for (const char* id : {"x", "y", "z"}) {
    feed.trip(id, "A", "09:00", "A", "09:00");
  }
  EXPECT_THAT(links_of(feed), ElementsAre("x>y"));
}

}  // namespace
}  // namespace runcut::gtfs
