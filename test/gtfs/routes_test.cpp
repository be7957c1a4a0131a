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

TEST(Routes, AMixedFleetIsWarnedOfWithAWayToPlanItApart) {
  SmallFeed feed = with_route_types({"800"});
  EXPECT_THAT(feed.warnings(), ElementsAre(Says("--routes bus", "--routes trolleybus")));
  EXPECT_THAT(feed.routes({"trolleybus"}).ids(), ElementsAre("800"));
  EXPECT_THAT(feed.routes({"bus"}).ids(), ElementsAre("out", "back"));
  EXPECT_THAT(feed.warnings(), ElementsAre());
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
  feed.trip("007", "A", "09:00", "B", "09:30").trip("7", "A", "09:00", "B", "09:30");
  EXPECT_THAT(feed.ids(), ElementsAre("out", "back", "007", "7"));
  EXPECT_THAT(feed.add("trips.txt", "7,r1,week,\n").refusal(), Says("trips.txt:6", "line 5"));
  EXPECT_THAT(SmallFeed().add("routes.txt", "r1,2,3\n").refusal(), Says("routes.txt:3", "line 2"));
  EXPECT_THAT(SmallFeed().add("stops.txt", "A,Port,46,5,\n").refusal(),
              Says("stops.txt:5", "line 2"));
}

}  // namespace
}  // namespace runcut::gtfs
