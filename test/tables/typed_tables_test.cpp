// Tables as people type them, and the remedies that their mistakes get, followed to the letter.
#include <fmt/core.h>

#include "loader/small_case.hpp"
#include "text/clock.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Not;

struct TypedTables : ::testing::Test {
  std::string header = "trip,route,from,departure,to,arrival,relief_place,relief_time\n";
  std::string trips = "1,1,Station,06:00,Harbour,06:35\n2,1,Harbour,06:45,Station,07:20\n";
  std::string drives =
      "Garage,Station,12\nStation,Garage,12\nGarage,Harbour,22\nHarbour,Garage,22\n";
  std::string rules = "deadheads = 'drives.csv'\n";  ///< From under [buses].
  std::vector<std::string> routes;

  [[nodiscard]] SmallCase files() const {
    SmallCase small("[timetable]\ntrips = 'trips.csv'\n[buses]\n" + rules);
    small.options.routes = routes;
    return small.with("trips.csv", header + trips)
        .with("drives.csv", "from,to,minutes,start,end\n" + drives);
  }
  [[nodiscard]] Problem loaded() const { return files().load(); }
  [[nodiscard]] std::string refused() const { return files().refusal(); }
  [[nodiscard]] std::vector<Notice> warned() const { return loaded().source.warnings; }

  static void retype(std::string& text, const std::string& from, const std::string& to) {
    ASSERT_THAT(text, Says(from));
    text = saved::replaced(text, from, to);
  }

  /// Adds trips of half an hour, every 40 minutes.
  void run(const std::string& route, Minutes first, Minutes last) {
    for (Minutes time = first; time <= last; time += 40) {
      trips += fmt::format("{0}-{1},{0},Station,{2},Harbour,{3}\n", route, time, format_clock(time),
                           format_clock(time + 30));
    }
  }
};

TEST_F(TypedTables, MayHaveTimesWithoutAColon) {
  trips = "1,1,Station,05:30,Harbour,06:05,Market,05:45\n2,1,Harbour,06:15,Station,24:10\n";
  drives.insert(0, "Garage,Station,15,05:00,09:30\n");
  const Problem expected = loaded();
  trips = "1,1,Station,0530,Harbour,0605,Market,545\n2,1,Harbour,615,Station,2410\n";
  std::erase(drives, ':');
  expect_same_problem(loaded(), expected);
  EXPECT_THAT(loaded().source.assumptions, Contains(Says("trips.csv", "0530 is 05:30")));
}

TEST_F(TypedTables, MayNotMixTimesWithAndWithoutAColon) {
  trips = "1,1,Station,0530,Harbour,6:05\n";
  EXPECT_THAT(refused(), Says("trips.csv:2", "\"6:05\"", "\"0530\"", "every time"));
  trips = "1,1,Station,5:30,Harbour,605\n";
  EXPECT_THAT(refused(), Says("trips.csv:2", "\"605\"", "06:05"));
  trips = "1,1,Station,330,Harbour,365\n";
  EXPECT_THAT(refused(), Says("trips.csv:2", "\"365\"", "hours and minutes"));
  trips = "1,1,Station,2350,Harbour,0020\n";
  EXPECT_THAT(refused(), Says("write 2420 for 0020"));
  retype(trips, "0020", "2420");
  EXPECT_EQ(loaded().trips.at(0).arrives, 1460 * 60);
}

TEST_F(TypedTables, MatchNamesThatLookTheSame) {
  trips = "1,é,Station,06:00,Muse\u0301e d,06:35\n2,e\u0301,Musée\u00A0d,06:45,Station,07:20\n";
  retype(drives, "Garage,Harbour", "Gar\u00ADage,Musée d");
  retype(drives, "Harbour,Garage", "Muse\u0301e d,Garage");
  rules += "[[place]]\nname = 'Mu\u200Bsée d'\nwalk = 7\n";
  routes = {"e\u0301"};
  const Problem problem = loaded();
  EXPECT_EQ(problem.places.size(), 3U);
  ASSERT_EQ(problem.trips.size(), 2U);
  EXPECT_EQ(problem.trips[0].route, problem.trips[1].route);
  EXPECT_EQ(place_named(problem, "Muse\u0301e d").walk, 7);
  EXPECT_EQ(drive(problem, "Garage", "Muse\u0301e d"), 22);
  EXPECT_THAT(problem.source.warnings, ElementsAre(Says("looks the same", "Musée d")));
}

TEST_F(TypedTables, KeepNamesApartThatWereDescribedApart) {
  trips = "1,1,Station,06:00,é,06:35\n2,1,e\u0301,06:45,Station,07:20\n";
  drives = "Garage,Station,1\nStation,Garage,1\nGarage,é,2\né,Garage,2\nGarage,e\u0301,3\n";
  EXPECT_EQ(drive(loaded(), "Garage", "é"), 2);
  EXPECT_EQ(drive(loaded(), "Garage", "e\u0301"), 3);
  EXPECT_THAT(warned(), ElementsAre(Says("look the same", "two places")));
  retype(drives, "Garage,é,2\n", "");
  EXPECT_EQ(loaded().places.size(), 3U);
  rules += "[[place]]\nname = 'é'\n[[place]]\nname = 'e\u0301'\n";
  EXPECT_EQ(loaded().places.size(), 4U);
}

TEST(FeedStops, AreFoundByHowTheyLookAndKeepTheirBytes) {
  SmallCase small("[[place]]\nname = 'P'\nstops = ['é']\n");
  small.feed.add("stops.txt", "e\u0301,Extra,45.0,5.0\n");
  EXPECT_THAT(place_named(small.load(), "P").stops, Contains("e\u0301"));
}

TEST_F(TypedTables, AskAboutAMisspeltTerminal) {
  const std::string right = trips;
  for (const std::string typed : {"Harbor", "HARBOUR", "Habrour", "Harbr"}) {
    trips = saved::replaced(right, "1,Harbour", "1," + typed);
    EXPECT_THAT(refused(), Says("trips.csv:3", typed, "Did you mean \"Harbour\"?"));
  }
  drives = "Garage,Station,12\nStation,Garage,12\n";
  trips =
      saved::replaced(right, "06:00,Harbour", "06:00,Harbor") + "3,1,Station,7:30,Harbour,8:00\n";
  EXPECT_THAT(refused(), Says("Did you mean \"Harbour\" by \"Harbor\" on line 2"));
}

TEST_F(TypedTables, AskAboutAMisspeltTerminalWhenDeadheadsAreEstimated) {
  rules =
      "[[place]]\nname = 'Station'\nlat = 48\nlon = 2\n[[place]]\nname = 'Harbour'\nlat = "
      "48.04\nlon = 2\n";
  EXPECT_THAT(warned(), IsEmpty());
  retype(trips, "1,Harbour", "1,Harbor");
  EXPECT_THAT(refused(), Says("trips.csv:3", "\"Harbor\" has no position", "mean \"Harbour\"?"));
}

TEST_F(TypedTables, WarnOfAMisspeltReliefPlace) {
  trips =
      "1,1,Station,06:00,Harbour,06:35,Market,06:15\n2,1,Harbour,06:45,Station,07:20,Markt,07:00\n";
  rules += "[[place]]\nname = 'Market'\nwalk = 5\n";
  EXPECT_THAT(warned(), ElementsAre(Says("\"Markt\" on line 3 of trips.csv", "mean \"Market\"?",
                                         "each a [[place]]"),
                                    Says("No driver can", "\"Markt\"")));
  rules += "[[place]]\nname = 'Markt'\nwalk = 5\n";
  EXPECT_THAT(warned(), IsEmpty());
}

TEST_F(TypedTables, WarnOfAMisspeltPlaceInTheRules) {
  rules += "[[place]]\nname = 'Harbor'\nwalk = 5\n";
  EXPECT_THAT(warned(), Contains(Says("\"Harbor\" on line 6 of rules.toml", "mean \"Harbour\"?")));
}

TEST_F(TypedTables, DoNotAskAboutPlacesThatAreNamedAlike) {
  trips =
      "1,1,Newton,06:00,Newtown,06:35,Bay 1,06:15\n2,1,Newtown,06:45,Newton,07:20,Bay 2,07:00\n";
  retype(drives, "Station", "Newton");
  retype(drives, "Harbour", "Newtown");
  EXPECT_THAT(warned(), ElementsAre(Says("No driver can", "2 places")));
  drives += "Garage,Bay 1,5\n";
  trips += "3,1,Bay 3,09:00,Newton,09:30\n";
  EXPECT_THAT(refused(), ::testing::AllOf(Says("Bay 3"), Not(Says("Did you mean"))));
}

TEST_F(TypedTables, EndTheDayWithNightTripsWrittenOnTheClock) {
  const std::string evening =
      "1,1,Station,10:40 PM,Harbour,11:15 PM\n2,1,Harbour,11:20 PM,Station,11:55 PM\n";
  const std::string night =
      "3,1,Station,12:05 AM,Harbour,12:40 AM\n4,1,Harbour,12:45 AM,Station,1:20 AM\n";
  for (const std::string& table : {evening + night, night + evening}) {
    trips = table;
    EXPECT_THAT(loaded().source.assumptions,
                ::testing::Contains(Says("2 trips", "\"3\"", "24:05", "night_trips")));
    EXPECT_EQ(loaded().trips.back().points.back().time, 25 * 60 + 20);
  }
  trips = evening + "3,1,Station,24:05,Harbour,24:40\n4,1,Harbour,24:45,Station,25:20\n";
  EXPECT_THAT(warned(), IsEmpty());
}

TEST_F(TypedTables, TellNightTripsFromServiceRoundTheClock) {
  trips.clear();
  run("a", 5, 1420);
  run("b", 15, 1430);
  run("c", 230, 1400);
  EXPECT_EQ(loaded().trips.front().departs, 5 * 60);
  run("c", 10, 50);
  EXPECT_THAT(loaded().source.assumptions, ::testing::Contains(Says("2 trips", "24:10")));
  EXPECT_EQ(loaded().trips.back().departs, (24 * 60 + 50) * 60);
}

TEST_F(TypedTables, OfferEstimatesOnlyWhereTheyWouldHelp) {
  drives = "Station,Garage,12\n";
  EXPECT_THAT(refused(),
              ::testing::AllOf(Says("from \"Garage\" to \"Station\""), Not(Says("estimate"))));
  rules +=
      "[[place]]\nname = 'Station'\nlat = 48\nlon = 2\n[[place]]\nname = 'Harbour'\nlat = "
      "48.04\nlon = 2\n";
  EXPECT_THAT(refused(), Says("estimate_deadheads = true"));
  drives += "Garage,Station,12,07:00\n";
  EXPECT_THAT(refused(), ::testing::AllOf(Says("Add a row"), Not(Says("estimate"))));
  drives += "Garage,Station,12\n";
  EXPECT_EQ(refused(), "(accepted)");
  drives = "Station,Garage,12\n";
  rules.insert(0, "estimate_deadheads = true\n");
  EXPECT_EQ(refused(), "(accepted)");
}

TEST_F(TypedTables, SayHowToNameTheGarage) {
  retype(drives, "Garage", "Depot");
  EXPECT_THAT(refused(), Says("drives.csv:2", "\"Depot\"", "kind = \"garage\""));
  rules += "[[place]]\nname = 'Depot'\nkind = 'garage'\n";
  EXPECT_EQ(refused(), "(accepted)");
}

TEST_F(TypedTables, NameASpreadsheetAsTheCauseOfALostName) {
  retype(trips, "Station", "007");
  retype(drives, "Station", "7");
  EXPECT_THAT(refused(), Says("drives.csv:2", "mean \"007\"?", "spreadsheet"));
  trips = "1.23457E+14,1,A,6:00,B,7:00\n1.23457E+14,1,B,7:00,A,8:00\n";
  EXPECT_THAT(refused(), Says("trips.csv:3", "also on line 2", "spreadsheet"));
}

TEST_F(TypedTables, SayHowToMendARelief) {
  trips = "1,1,Station,23:50,Harbour,24:30,Market,00:20\n";
  EXPECT_THAT(refused(), Says("write 24:20 for 00:20", "leave both"));
  retype(trips, "00:20", "24:20");
  EXPECT_EQ(loaded().trips.at(0).points.size(), 3U);
  retype(header, ",relief_time", "");
  EXPECT_THAT(refused(), Says("8 cells", "a name in the header"));
  retype(trips, ",24:20", "");
  EXPECT_THAT(refused(), Says("needs relief_time", "Add the column"));
}

TEST_F(TypedTables, MayStartBeforeMidnight) {
  trips += "0,1,Station,-00:22,Harbour,00:13\n";
  const Trip first = loaded().trips.front();
  EXPECT_EQ(first.departs, -22 * 60);
  EXPECT_EQ(first.points.front().time, -22);
  retype(trips, "-00:22", "-24:01");
  EXPECT_THAT(refused(), Says("trips.csv:4", "-24:00 to 72:00"));
}

TEST_F(TypedTables, CountOnlyTheChosenRoutesTowardTheLimits) {
  trips += "3,2,Station,71:50,Harbour,72:30\n";
  EXPECT_THAT(refused(), Says("trips.csv:4", "limit"));
  routes = {"1"};
  EXPECT_EQ(loaded().trips.size(), 2U);
}

TEST(Remedies, ForTheRulesWorkWhenFollowed) {
  struct Mending {
    std::string wrong;
    std::string remedy;
    std::string mended;
  };
  const std::string duty = "[[duty]]\nname = 'D'\n";
  const std::string place = "[[place]]\nname = 'P'\n";
  for (const auto& [wrong, remedy, mended] : std::vector<Mending>{
           {duty + "earliest_start = '22h'\nlatest_end = '6h'", "06:00 the next morning is 30:00",
            duty + "earliest_start = '22h'\nlatest_end = '30:00'"},
           {place + "routes = ['1']", "Set kind = \"garage\"",
            place + "routes = ['1']\nkind = 'garage'"},
           {place + "stops = ['A']\ncapacity = 3", "Remove capacity", place + "stops = ['A']"},
           {place + "lat = 45\nlon = 5\ncapacity = 3", "Set kind = \"parking\"",
            place + "lat = 45\nlon = 5\ncapacity = 3\nkind = 'parking'"},
           {place + "kind = 'garage'\nstops = ['A']", "Move the stops",
            place + "kind = 'garage'\n[[place]]\nname = 'Q'\nstops = ['A']"},
           {"[duty.early]\npieces = 1", "[[duty]] or [[place]] with name", duty + "pieces = 1"},
           {"[duty early]", "as [buses] or [[duty]]", duty},
           {place + "stops = A, B", "a list as [\"01\", \"7A\"]", place + "stops = [\"A\", \"B\"]"},
           {place + "stops = [A]", "a list as", place + "stops = [\"A\"]"},
           {"[[duty]]\nname = \"a\\z\"", "single quotes", "[[duty]]\nname = 'a\\z'"},
           {"[cost]\nbus = 1,250", "Write 1.250 or 1250", "[cost]\nbus = 1250"}}) {
    EXPECT_THAT(SmallCase(wrong).refusal(), Says(remedy));
    EXPECT_EQ(SmallCase(mended).refusal(), "(accepted)");
  }
}

TEST(Remedies, ForANameThatTomlReadsAsANumber) {
  EXPECT_THAT(SmallCase("[[duty]]\nname = 1.10").refusal(), Says("rules.toml:2", "1.1", "quotes"));
  EXPECT_EQ(SmallCase("[[duty]]\nname = '1.10'").load().duty_types.at(0).name, "1.10");
}

}  // namespace
}  // namespace runcut::testing
