#include "gtfs/small_feed.hpp"

namespace runcut::gtfs {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

/// Adds a route and a trip of each type, both named after it.
SmallFeed with_route_types(const std::vector<std::string>& types) {
  SmallFeed feed;
  for (const std::string& type : types) {
    feed.add("routes.txt", saved::replaced("#,,#\n", "#", type));
    feed.trip(type, "A", "09:00", "B", "09:30", type + ",week,");
  }
  return feed;
}

TEST(Routes, BusesCoachesAndTrolleybusesArePlannedAndOtherModesCounted) {
  const SmallFeed feed = with_route_types({"0", "11", "204", "704", "800", "900", "1501"});
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back", "11", "204", "704", "800"));
  EXPECT_THAT(feed.read().source.assumptions, Contains(Says("without 3 trips of other modes")));
}

TEST(Routes, BusesOrTrolleybusesMayBeChosenByThatWord) {
  SmallFeed feed = with_route_types({"800"});
  EXPECT_THAT(feed.routes({"trolleybus"}).ids(), ElementsAre("800"));
  EXPECT_THAT(feed.routes({"bus"}).ids(), ElementsAre("out", "back"));
  EXPECT_THAT(feed.warnings(), ElementsAre());
}

TEST(Routes, OneWhoseTypeCannotBeReadIsLeftOutUnlessItIsNamed) {
  for (const std::string type : {"undefined", "", "-3", "3.5", "70000"}) {
    SCOPED_TRACE(type);
    SmallFeed feed;
    feed.add("routes.txt", "x,," + type + "\n").trip("odd", "A", "09:00", "B", "09:30", "x,week,");
    EXPECT_THAT(feed.ids(), ElementsAre("out", "back"));
    EXPECT_THAT(feed.warnings(), ElementsAre(Says("Left out 1 route", "route_type", "\"x\"")));
    EXPECT_THAT(feed.routes({"r1"}).ids(), ElementsAre("out", "back"));
    EXPECT_THAT(feed.routes({"x"}).ids(), ElementsAre("odd"));
    EXPECT_THAT(feed.warnings(), ElementsAre());
  }
  EXPECT_THAT(SmallFeed().change("routes.txt", ",3", ",Bus").refusal(), Says("write 3"));
}

TEST(Routes, AFeedOfOtherModesNamesARouteToChoose) {
  SmallFeed feed;
  feed.change("routes.txt", ",3", ",0");
  EXPECT_THAT(feed.refusal(), Says("on other routes", "--routes, such as \"r1\""));
  EXPECT_THAT(feed.routes({"r1"}).ids(), ElementsAre("out", "back"));
}

TEST(Routes, ADemandResponsiveRouteWithATimetableIsKeptAndNamed) {
  EXPECT_THAT(with_route_types({"715"}).warnings(), ElementsAre(Says("demand-responsive", "715")));
}

TEST(Routes, ANameIsAnIdBeforeItIsAShortName) {
  EXPECT_THAT(with_route_types({"0"}).routes({"1"}).ids(), ElementsAre("out", "back"));
  EXPECT_THAT(with_route_types({"1"}).routes({"1"}).ids(), ElementsAre("1"));
}

TEST(Routes, AnUnknownOneIsRefusedAndAnIdleOneWarnedOf) {
  EXPECT_THAT(SmallFeed().routes({"R1"}).refusal(), Says("no route \"R1\"", "mean \"r1\""));
  EXPECT_THAT(SmallFeed().add("routes.txt", "r2,2,3\n").routes({"1", "2"}).warnings(),
              ElementsAre(Says("no trip", "r2")));
}

TEST(Routes, IdsAreTextAndMustBeUnique) {
  SmallFeed feed;
  feed.trip("007", "A", "09:00", "B", "09:30").trip("7", "A", "09:01", "B", "09:30");
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back", "007", "7"));
  EXPECT_THAT(feed.add("trips.txt", "7,r1,week,\n").refusal(), Says("trips.txt:6", "line 5"));
  EXPECT_THAT(SmallFeed().add("routes.txt", "r1,2,3\n").refusal(), Says("routes.txt:3", "line 2"));
  EXPECT_THAT(SmallFeed().add("stops.txt", "A,Port,46,5,\n").refusal(),
              Says("stops.txt:5", "line 2"));
}

}  // namespace
}  // namespace runcut::gtfs
