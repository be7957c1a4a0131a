// A remedy works when it is followed to the letter.
#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::ElementsAre;

/// The [[place]] that ends a message, with a position filled in.
std::string place_shown_by(const std::string& message) {
  const std::string lines = message.substr(message.rfind("[[place]]"));
  return saved::replaced(saved::replaced(lines, "lat = ...", "lat = 45.04"), "lon = ...",
                         "lon = 5") +
         "\n";
}

SmallCase with_museum_at(const std::string& position, const std::string& rules = "") {
  SmallCase small(rules);
  small.feed.change("stops.txt", "Musée,45.04,5.0", R"("Musée ""Nord""",)" + position);
  return small;
}

TEST(Remedies, ThePlaceShownForATerminalWithNoPositionOrAWrongOneLoads) {
  for (const char* position : {"0,0", ",", "-45,5"}) {
    SCOPED_TRACE(position);
    const std::string garage = "[[place]]\nname = 'Depot'\nkind = 'garage'\nlat = 45\nlon = 5\n";
    SmallCase small = with_museum_at(position, garage);
    small.feed.trip("loop", "A", "09:00", "A", "09:30");
    small.files = SmallCase(garage + place_shown_by(small.refusal())).files;
    const Problem problem = small.load();
    EXPECT_THAT(place_named(problem, "Musée \"Nord\"").stops, ElementsAre("B"));
    EXPECT_THAT(problem.source.warnings, ElementsAre());
  }
}

TEST(Remedies, TheDrivesOfOnePlaceAreEnoughInATable) {
  const std::string keys = "deadheads = \"deadheads.csv\" and estimate_deadheads = true";
  SmallCase small;
  small.under_basic();
  small.feed.change("stops.txt", "45.04,5.0", "0,0");
  EXPECT_THAT(small.refusal(), Says("to and from \"Garage\"", keys + " under [buses]"));
  small.files = SmallCase("[buses]\n" + saved::replaced(keys, " and ", "\n")).files;
  small.with("deadheads.csv", "from,to,minutes\n");
  EXPECT_THAT(small.refusal(), Says("to and from \"Garage\" in deadheads.csv"));
  small.with("deadheads.csv", "from,to,minutes\nGarage,Musée,9\nMusée,Garage,9\n");
  EXPECT_EQ(drive(small.load(), "Garage", "Gare"), 1);
}

TEST(Remedies, APlaceWithTheNameOfTheOneTerminalWithoutAPositionMeansIt) {
  SmallCase small("[[place]]\nname = 'Musée'\nlat = 45.04\nlon = 5\n");
  small.feed.change("stops.txt", "45.04,5.0", "0,0");
  EXPECT_THAT(place_named(small.load(), "Musée").stops, ElementsAre("B"));
  small.feed.add("stops.txt", "C,Musée,0,0,\n").trip("t", "A", "09:00", "C", "09:30");
  EXPECT_THAT(small.refusal(), Says("has no position", "stops = [\"B\"]"));
}

TEST(Remedies, ThePlaceShownForATableOfTripsLoads) {
  SmallCase small("[timetable]\ntrips = 'trips.csv'\n");
  small.with("trips.csv", "trip,route,from,departure,to,arrival\nt,1,Gare,06:00,Gare,06:30\n");
  small.files["rules.toml"] += place_shown_by(small.refusal());
  EXPECT_EQ(small.refusal(), "(accepted)");
}

TEST(Remedies, TheGarageIsShownWithItsKind) {
  SmallCase small(
      "[timetable]\ntrips = 't.csv'\n[buses]\ndeadheads = 'd.csv'\nestimate_deadheads = true\n");
  small.with("t.csv", "trip,route,from,departure,to,arrival\nt,1,A,06:00,B,06:30\n")
      .with("d.csv", "from,to,minutes\nB,A,5\n");
  EXPECT_THAT(place_shown_by(small.refusal()), Says("name = \"Garage\"", "kind = \"garage\""));
}

TEST(Remedies, AKeyAboveOrBelowItsPlaceIsToldWhereToGo) {
  EXPECT_THAT(SmallCase("[cost]\nformat = 1").refusal(), Says("to the top of the file"));
  EXPECT_THAT(SmallCase("max_layovr = 1").refusal(), Says("\"max_layover\", under [buses]"));
  EXPECT_THAT(SmallCase("buses = 12").refusal(), Says("Write [buses]", "max_buses"));
  EXPECT_THAT(SmallCase("zzz = 1").refusal(), Says("Remove it"));
}

TEST(Remedies, AFileOfAnotherKindIsCalledWhatItIs) {
  const saved::Folder folder;
  SmallCase().with("times.csv", "trip\n").with("times.xls", "\xD0\xCF\x11\xE0").save(folder);
  const auto loading = [&](const char* input, const LoadOptions& options = {}) {
    return saved::refusal([&] { return load(folder / input, options); });
  };
  EXPECT_THAT(loading("times.csv"), Says("times.csv:1", "no column \"route\""));
  EXPECT_THAT(loading("times.xls"), Says("Excel workbook", "as CSV"));
  EXPECT_THAT(loading("gtfs/trips.txt"), Says("one table of a GTFS feed", "the folder"));
  EXPECT_THAT(loading("rules.toml", {.rules = folder / "gtfs"}), Says("the feed first"));
  EXPECT_THAT(loading("gtfs", {.rules = folder / "gtfs"}), Says("not a rules file"));
  EXPECT_THAT(SmallCase("[timetable]\ntrips = 'gtfs'").refusal(),
              Says("rules.toml:2", "feed in place of trips"));
  EXPECT_THAT(SmallCase("[timetable]\nfeed = 't.csv'").with("t.csv", "trip\n").refusal(),
              Says("rules.toml:2", "trips in place of feed"));
}

}  // namespace
}  // namespace runcut::testing
