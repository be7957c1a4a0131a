#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

const std::string plain_trips =
    "trip,route,from,departure,to,arrival,relief_place,relief_time\n"
    "t2,2,Musée,06:40,Gare,07:10,,\n"
    "t1,1,Gare,06:05,Musée,06:30,Mairie,06:15\n";

SmallCase with_trip_table(const std::string& trips, const std::string& places = "") {
  return SmallCase("[timetable]\ntrips = 'trips.csv'\n[buses]\ndeadheads = 'drives.csv'\n" + places)
      .with("trips.csv", trips)
      .with("drives.csv",
            "from,to,minutes\nGarage,Gare,5\nGare,Garage,5\nGarage,Musée,9\nMusée,Garage,9\n");
}

TEST(TripTable, NeedsNoPlacesOrDutiesInTheRules) {
  const Problem problem = with_trip_table(plain_trips).load();
  ASSERT_EQ(problem.trips.size(), 2U);
  const auto at = [&](const char* name, Minutes time) {
    return TripPoint{place_index(problem, name), time};
  };
  EXPECT_EQ(problem.trips[0], (Trip{"t1",
                                    "1",
                                    {at("Gare", 365), at("Mairie", 375), at("Musée", 390)},
                                    365 * 60,
                                    390 * 60,
                                    "1"}));
  EXPECT_EQ(place_named(problem, "Mairie").relief, Relief::any);
  EXPECT_EQ(place_named(problem, "Garage").kind, PlaceKind::garage);
  EXPECT_TRUE(problem.source.feed.empty());
}

TEST(TripTable, IsTheSameHoweverItWasSaved) {
  saved::Forms forms = saved::table_forms(plain_trips);
  for (const char* time : {"6:05", "06:05:00", "6h05"}) {
    forms.emplace_back(time, saved::replaced(plain_trips, "06:05", time));
  }
  forms.emplace_back("relief", saved::replaced(plain_trips, "relief_place", "relief"));
  const Problem expected = with_trip_table(plain_trips).load();
  for (const auto& [form, bytes] : forms) {
    SCOPED_TRACE(form);
    expect_same_problem(with_trip_table(bytes).load(), expected);
  }
}

TEST(TripTable, RulesDescribeItsPlacesByName) {
  const std::string place = "[[place]]\nname = 'Mairie'\nwalk = 4\n";
  const Problem described = with_trip_table(plain_trips, place).load();
  EXPECT_EQ(described.trips.at(0).points.size(), 3U);
  EXPECT_EQ(place_named(described, "Mairie").walk, 4);
  const Problem forbidden = with_trip_table(plain_trips, place + "relief = 'none'\n").load();
  EXPECT_EQ(forbidden.trips.at(0).points.size(), 2U);
  EXPECT_THAT(forbidden.source.warnings, Contains(Says("Ignored the relief", "t1")));
}

TEST(TripTable, CanBeCutToSomeRoutes) {
  SmallCase small = with_trip_table(plain_trips);
  small.options.routes = {"2"};
  EXPECT_THAT(text::names_of(small.load().trips, &Trip::id), ElementsAre("t2"));
}

TEST(TripTable, MistakesNameTheirLine) {
  const auto refused = [](const char* from, const char* to) {
    return with_trip_table(saved::replaced(plain_trips, from, to)).refusal();
  };
  EXPECT_THAT(refused("t2,", "t1,"), Says("trips.csv:3", "\"t1\" is also on line 2"));
  EXPECT_THAT(refused("07:10", "00:10"), Says("trips.csv:2", "before it leaves", "24:20"));
  EXPECT_THAT(refused("06:15", "06:30"), Says("trips.csv:3", "relief_time 06:30"));
  EXPECT_THAT(refused("Mairie", ""), Says("trips.csv:3", "relief_place is blank"));
  EXPECT_THAT(refused("relief_time", "releif_time"), Says("trips.csv:1", "mean \"relief_time\""));
  EXPECT_THAT(refused("1,Gare", "1,Gaer"), Says("trips.csv:3", "no bus can reach", "Gaer"));
  EXPECT_THAT(with_trip_table("").refusal(), Says("trips.csv", "no trips"));
  EXPECT_THAT(
      SmallCase("[timetable]\ntrips = 'trips.csv'\n").with("trips.csv", plain_trips).refusal(),
      Says("no position", "deadheads = "));
}

}  // namespace
}  // namespace runcut::testing
