#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

std::vector<std::string> points_of(const Problem& problem, TripIndex trip) {
  return text::names_of(problem.trips.at(trip).points, [&](const TripPoint& point) {
    return problem.places.at(point.place).name + "@" + std::to_string(point.time);
  });
}

TEST(Places, MidTripReliefsAreAtTheDepartureFromAPlaceThatAllowsThem) {
  const std::string middle = "[[place]]\nname = 'Mid'\nstops = ['M']\n";
  EXPECT_THAT(points_of(SmallCase(middle).load(), 0), ElementsAre("Gare@360", "Musée@390"));
  SmallCase small(middle + "relief = 'any'\n");
  EXPECT_THAT(points_of(small.load(), 0), ElementsAre("Gare@360", "Mid@371", "Musée@390"));
  for (const char* same_minute : {"06:00:59", "06:30:00"}) {
    SmallCase changed = small;
    changed.feed.change("stop_times.txt", "06:10:00,06:11:00", std::string(",") + same_minute);
    EXPECT_THAT(points_of(changed.load(), 0), ElementsAre("Gare@360", "Musée@390"));
  }
}

TEST(Places, ABusMayArriveAtOneStopAndLeaveFromTheOneAcrossTheRoad) {
  SmallCase small;
  small.feed.add("stops.txt", "B2,Musée Nord,45.041,5.0,\n")
      .change("stop_times.txt", "06:40:00,B", "06:40:00,B2");
  const Problem problem = small.load();
  EXPECT_THAT(place_named(problem, "Musée").stops, ElementsAre("B", "B2"));
  ASSERT_EQ(connections(problem, one_copy_of_each_trip(problem)).size(), 1U);
  EXPECT_EQ(connections(problem, one_copy_of_each_trip(problem)).front().drive, 0);
}

TEST(Places, CloseStopsDoNotChainAndNamesStayDistinct) {
  SmallCase small;
  // 222 m apart, so A3 is near A2 but not near A.
  small.feed.add("stops.txt", "A2,Gare,45.002,5.0,\nA3,Gare,45.004,5.0,\nG,Garage,45.1,5.0,\n")
      .trip("t", "A2", "09:00", "A3", "09:10")
      .trip("u", "G", "10:00", "A", "10:30");
  const Problem problem = small.load();
  EXPECT_THAT(place_named(problem, "Gare").stops, ElementsAre("A", "A2"));
  EXPECT_THAT(place_named(problem, "Gare (2)").stops, ElementsAre("A3"));
  EXPECT_EQ(place_named(problem, "Garage (2)").kind, PlaceKind::garage);
}

TEST(Places, ALargeStationJoinsItsPlatforms) {
  SmallCase small;
  small.feed.add("stops.txt", "S,Centrale,45.1,5,\nS1,Quai 1,45.1,5,S\nS2,Quai 2,45.11,5,S\n")
      .trip("t", "S1", "09:00", "S2", "09:30");
  EXPECT_THAT(place_named(small.load(), "Centrale").stops, ElementsAre("S1", "S2"));
  small.files = SmallCase("[[place]]\nname = 'Hub'\nstops = ['S']\n").files;
  EXPECT_THAT(points_of(small.load(), 2), ElementsAre("Hub@540", "Hub@570"));
}

TEST(Places, AListedPlaceKeepsItsDefaultsAndGathersNearbyTerminals) {
  const Problem problem = SmallCase("[[place]]\nname = 'Hub'\nlat = 45.001\nlon = 5\n").load();
  EXPECT_THAT(place_named(problem, "Hub").stops, ElementsAre("A"));
  EXPECT_EQ(place_named(problem, "Hub").walk, std::nullopt);
}

TEST(Places, OneWithOnlyANameIsTheTerminalOfThatNameExceptInFormatOne) {
  const std::string listed = "[[place]]\nname = 'musée'\nrelief = 'none'\n";
  const Problem problem = SmallCase(listed).load();
  EXPECT_THAT(points_of(problem, 0), ElementsAre("Gare@360", "musée@390"));
  EXPECT_EQ(place_named(problem, "musée").relief, Relief::none);
  EXPECT_THAT(place_named(problem, "musée").stops, ElementsAre("B"));
  EXPECT_THAT(points_of(SmallCase("format = 1\n" + listed).load(), 0),
              ElementsAre("Gare@360", "Musée@390"));
}

TEST(Places, OneWithoutStopsIsWarnedOf) {
  EXPECT_THAT(SmallCase("[[place]]\nname = 'Lot'\n").load().source.warnings,
              Contains(Says("No trip can call", "Lot")));
}

TEST(Places, ATerminalWithNoPositionOrAWrongOneIsNamed) {
  SmallCase small;
  small.feed.add("stops.txt", "Z,Zoo,0,0,\n").trip("t", "A", "09:00", "Z", "09:30");
  EXPECT_THAT(small.refusal(), Says("stops.txt:5", "\"Zoo\" has no position", "deadheads ="));
  small.feed.change("stops.txt", "0,0,", "-45,5,");
  EXPECT_THAT(small.refusal(), Says("stops.txt:5", "\"Zoo\" is at -45, 5", "signs"));
}

}  // namespace
}  // namespace runcut::testing
