// Several garages and vehicle types, as rules files and tables state them.
#include <fmt/core.h>

#include "loader/small_case.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::Pair;

/// Keys that follow belong to North.
const std::string south_and_north = R"([[place]]
name = "South"
kind = "garage"
lat = 44.99
lon = 5
[[place]]
name = "North"
kind = "garage"
lat = 45.05
lon = 5
)";
const std::string long_and_short = "[[vehicle]]\nname = '18 m'\n[[vehicle]]\nname = 'standard'\n";

TEST(Garages, EveryKeyIsReadAndInitKeepsIt) {
  SmallCase small(south_and_north + R"(capacity = 7
routes = ["1"]
vehicles = { "18 m" = 2, standard = 0 }
[[vehicle]]
name = "18 m"
cost = 320
count = 4
routes = "1"
[[vehicle]]
name = "standard"
[[duty]]
name = "day"
garages = ["North"]
[[duty]]
name = "late"
[[quota]]
types = ["late"]
garage = "North"
min_count = 1
max_count = 2
min_share = 0.25
max_share = 0.5
)");
  const Problem problem = small.load();
  const Place north = place_named(problem, "North");
  EXPECT_EQ(north.capacity, 7);
  EXPECT_THAT(north.routes, ElementsAre("r1"));
  EXPECT_THAT(north.vehicles,
              ::testing::Optional(ElementsAre(Pair("18 m", 2), Pair("standard", 0))));
  EXPECT_FALSE(place_named(problem, "South").vehicles);
  EXPECT_TRUE(
      (problem.vehicles == std::vector<VehicleType>{{"18 m", 320, 4, {"r1"}}, {"standard"}}));
  EXPECT_THAT(problem.duty_types[0].garages, ElementsAre(1));
  EXPECT_THAT(problem.duty_types[1].garages, IsEmpty());
  EXPECT_TRUE((problem.quotas == std::vector<Quota>{{{"late"}, 1, 1, 2, 0.25, 0.5}}));
  EXPECT_THAT(problem.source.warnings, IsEmpty());

  const saved::Folder folder;
  small.save(folder);
  init(folder / "gtfs", folder / "out", {{.rules = folder / "rules.toml"}});
  expect_same_problem(load(folder / "out/rules.toml"), problem);
}

TEST(Garages, TheExamplesThatInitWritesWorkWithoutTheirMarks) {
  const saved::Folder folder;
  SmallCase().save(folder);
  init(folder / "gtfs", folder / "out");
  std::string rules = saved::replaced(folder.get("out/rules.toml"), "\n#   [[", "\n[[");
  for (const std::string key :
       {"name", "cost", "count", "types", "garage", "max_count", "kind", "capacity"}) {
    rules = saved::replaced(rules, fmt::format("\n#   {} = ", key), fmt::format("\n{} = ", key));
  }
  rules = saved::replaced(rules, "\nwalk", "\n# walk");
  rules = saved::replaced(rules, "\n[buses]", "\n[buses]\nestimate_deadheads = true");
  folder.put("out/rules.toml",
             saved::replaced(rules, "\ncapacity", "\nlat = 45.1\nlon = 5\ncapacity"));
  const Problem problem = load(folder / "out/rules.toml");
  EXPECT_EQ(problem.vehicles.size(), 1U);
  EXPECT_EQ(problem.quotas.size(), 1U);
  EXPECT_TRUE(drive(problem, "North garage", "Gare"));
}

TEST(Garages, EachHasItsOwnEstimatedDrivesAndNoTerminalHasAWalk) {
  const Problem problem = SmallCase(south_and_north).under_basic().load();
  EXPECT_EQ(drive(problem, "South", "Gare"), 4);
  EXPECT_EQ(drive(problem, "Musée", "North"), 4);
  EXPECT_EQ(drive(problem, "Gare", "North"), 18);
  EXPECT_EQ(place_named(problem, "Gare").walk, std::nullopt);
  EXPECT_THAT(problem.source.assumptions, Contains(Says("as long as an empty bus")));
}

TEST(Garages, TheLongTypeIsAddedOnlyIfNoGarageThatMayRunATripIsNearEnough) {
  const auto last_type = [](const std::string& near) {
    SmallCase small(
        "[[place]]\nname = 'Far'\nkind = 'garage'\nlat = 46\nlon = 5\n"
        "[[place]]\nname = 'Near'\nkind = 'garage'\nlat = 45\nlon = 5\n" +
        near);
    small.feed.add("routes.txt", "r2,2,3\n");
    return small.load().duty_types.back().name;
  };
  EXPECT_EQ(last_type(""), "part-time");
  EXPECT_EQ(last_type("routes = ['2']\n"), "extended");
}

TEST(Garages, MistakesInTheirKeys) {
  expect_refused(
      {{"routes = ['11']", 11, "no route \"11\"", "r1"},
       {"routes = []", 11, "empty list", "leave the key out"},
       {"vehicles = {}", 11, "vehicles is empty", "capacity = 0"},
       {"vehicle = { a = 1 }", 11, "unknown key", "mean \"vehicles\""},
       {"vehicles = 40", 11, "cannot be \"40\"", "write capacity"},
       {"vehicles = ['standard']", 11, "cannot be a list", "{ standard = 80"},
       {"vehicles = { standard: 4 }", 11, "cannot read", "{ standard = 80"},
       {"vehicles = { standard = -1 }", 11, "of \"standard\" cannot be \"-1\"", "from 0"},
       {"vehicles = { mini = 1 }", 11, "unknown vehicle type \"mini\"", "name = \"mini\""},
       {"vehicles = { standart = 1 }\n" + long_and_short, 11, "\"standart\"", "mean \"standard\""},
       {"[[vehicle]]\ncount = 1", 11, "no name", "Add name"},
       {long_and_short + long_and_short, 16, "also on line 12", "name of its own"},
       {"[[vehicle]]\nname = 'a+b'", 12, "a + in its name", "Rename"},
       {"[[duty]]\nname = 'D'\ngarages = ['Nort']", 13, "unknown garage", "mean \"North\""},
       {"[[duty]]\nname = 'D'\ngarages = ['Gare']", 13, "is no garage", "South and North"},
       {"[[duty]]\nname = 'D'\ngarages = []", 13, "empty list", "leave the key out"},
       {"[[place]]\nname = 'P'\nstops = ['A']\nwalk = 0", 14, "which of the 2 garages",
        "travel = "},
       {"[[place]]\nname = 'P'\nkind = 'parking'\nroutes = ['1']", 14, "is no garage",
        "Remove routes"},
       {"[[place]]\nname = 'P'\nkind = 'garage'", 11, "has no position", "Add lat and lon"}},
      south_and_north);
  EXPECT_EQ(SmallCase(south_and_north + "walk = 3").load().places[1].walk, 3);
}

TEST(Garages, QuotasThatCannotBeMet) {
  const std::string part_time = "[[quota]]\ntypes = ['part-time']\n";
  const std::string at_north = part_time + "garage = 'North'\n";
  expect_refused(
      {{"[[quota]]\ntypes = ['part-tim']", 12, "unknown duty type", "mean \"part-time\""},
       {"[[quota]]\ntypes = []", 12, "empty list", "leave the key out"},
       {"[[quota]]\ngarage = 'Sud'", 12, "unknown garage \"Sud\"", "South"},
       {part_time + "min_count = 3\nmax_count = 2", 13, "more than max_count 2", "raise"},
       {"[[quota]]\nmax_share = 0.5", 12, "counts every duty", "only some of the types"},
       {part_time + "max_count = 3\n" + at_north + "min_count = 2\n" + part_time +
            "garage = 'South'\nmin_count = 2",
        13, "min_count 2 on line 17 of rules.toml and min_count 2 on line 21", "Raise max_count"},
       {part_time + "min_count = 3\n" + at_north + "max_count = 1\n" + part_time +
            "garage = 'South'\nmax_count = 1",
        13, "more than max_count 1 on line 17", "Lower min_count"},
       {part_time + "max_share = 0.2\n" + part_time + "min_share = 0.3", 13,
        "min_share 0.3 on line 16", "Raise max_share"},
       {part_time + "min_share = 0.6\n[[quota]]\ntypes = ['split']\nmin_share = 0.5", 13, "line 16",
        "more than 1"},
       {"[[duty]]\nname = 'D'\nmin_count = 5\n[[quota]]\nmax_count = 4", 15, "line 13", "Raise"},
       {"[[duty]]\nname = 'D'\ngarages = ['South']\n[[quota]]\ngarage = 'North'\nmin_count = 1", 16,
        "does not have", "Add it"}},
      south_and_north);
  const auto warnings = [](const std::string& quotas) {
    return SmallCase(south_and_north + quotas).load().source.warnings;
  };
  EXPECT_THAT(warnings(part_time + "max_count = 2\n" + at_north + "min_count = 2\n" + part_time +
                       "min_count = 2"),
              IsEmpty());
  EXPECT_THAT(warnings(part_time + "max_share = 0.2\n" + at_north + "min_share = 0.9"), IsEmpty());
  EXPECT_THAT(warnings("[[quota]]\ngarage = 'North'\nmax_share = 0.5"),
              ElementsAre(Says("\"North\" can have no duty")));
  EXPECT_THAT(warnings(at_north), ElementsAre(Says("line 11", "sets no limit")));
}

/// Trip x of route 1 goes from A to B, and y of route 2 comes back. Both are in block 7.
struct TwoGarages : ::testing::Test {
  std::string timetable;
  std::string north;
  std::string south;
  std::string tables;
  std::string x;  ///< Its cell under vehicle.
  std::string y;
  std::string drives = "North,A,5\nA,North,5\nNorth,B,9\nB,North,9\nSouth,B,5\nB,South,5\n";
  LoadOptions options;

  [[nodiscard]] SmallCase files() const {
    SmallCase small("[[place]]\nname = 'North'\nkind = 'garage'\n" + north +
                    "\n[[place]]\nname = 'South'\nkind = 'garage'\n" + south + "\n" + tables +
                    "\n[buses]\ndeadheads = 'drives.csv'\n[timetable]\ntrips = 'trips.csv'\n" +
                    timetable);
    small.options = options;
    return small.with("drives.csv", "from,to,minutes\n" + drives)
        .with("trips.csv",
              "trip,route,from,departure,to,arrival,block,vehicle\nx,1,A,6:00,B,6:30,7," + x +
                  "\ny,2,B,6:40,A,7:10,7," + y + "\n");
  }
  [[nodiscard]] std::string refused() const { return files().refusal(); }
  [[nodiscard]] std::vector<Notice> warned() const { return files().load().source.warnings; }
};

TEST_F(TwoGarages, TheVehicleColumnNamesOnlyTypesThatTheRulesHave) {
  x = "standard + 18 m";
  EXPECT_THAT(refused(), Says("trips.csv:2", "\"standard\"", "[[vehicle]]", "ignore_columns"));
  options.set = {{"timetable.ignore_columns", "[Vehicle]"}};
  EXPECT_THAT(files().load().trips[0].vehicles, IsEmpty());
  options.set.clear();
  tables = long_and_short;
  const Problem problem = files().load();
  EXPECT_THAT(problem.trips[0].vehicles, ElementsAre("18 m", "standard"));
  EXPECT_THAT(problem.trips[1].vehicles, IsEmpty());
  y = "Standard";
  EXPECT_THAT(refused(), Says("trips.csv:3", "\"Standard\" for trip \"y\"", "mean \"standard\""));
  y = "standard+";
  EXPECT_THAT(refused(), Says("trips.csv:3", "lacks a name"));
}

TEST_F(TwoGarages, ATripThatNoGarageAndTypeMayRunIsRefusedWithTheLeastChange) {
  north = south = "routes = ['1']";
  EXPECT_THAT(refused(), Says("trips.csv:3", "no garage may run trip \"y\"",
                              "Add \"2\" to the garage's routes on line 4"));
  north = "vehicles = { standard = 1 }";
  tables = long_and_short;
  y = "18 m";
  EXPECT_THAT(refused(), Says("trips.csv:3", "Add \"18 m\" to the garage's vehicles on line 4"));
  north = "vehicles = { standard = 1, '18 m' = 1 }";
  EXPECT_EQ(refused(), "(accepted)");
}

TEST_F(TwoGarages, AKeptBlockNeedsOneTypeForAllItsTrips) {
  tables = long_and_short;
  x = "18 m";
  y = "standard";
  EXPECT_EQ(refused(), "(accepted)");
  timetable = "keep_blocks = true";
  EXPECT_THAT(refused(),
              Says("trips.csv:3", "kept block \"7\"", "Add \"18 m\" to the trip's vehicle"));
  y = "standard+18 m";
  EXPECT_EQ(refused(), "(accepted)");
}

TEST_F(TwoGarages, ABusMustGetThereAndBackFromAGarageThatMayRunTheTrip) {
  north = "routes = ['2']";
  EXPECT_THAT(refused(), Says("trips.csv:2", "no bus that may run it can reach trip \"x\"",
                              "from \"South\" to \"A\""));
  drives += "South,A,9\n";
  EXPECT_EQ(refused(), "(accepted)");
  north = "";
  drives = "North,A,5\nA,South,5\n";
  EXPECT_THAT(refused(), Says("trips.csv:3", "get back to its garage", "from \"A\" to \"North\""));
  drives += "A,North,5\n";
  EXPECT_THAT(warned(), Contains(Says("garage \"South\"", "no deadhead leads from it")));
  EXPECT_THAT(warned(), Contains(Says("for a relief at 1 place", "\"B\"")));
}

TEST_F(TwoGarages, OneWithNoDutyTypeIsRefusedIfATripDependsOnIt) {
  tables = "[[duty]]\nname = 'D'\ngarages = ['North']";
  EXPECT_THAT(warned(), Contains(Says("\"South\"", "no duty type")));
  north = "routes = ['1']";
  drives += "A,South,5\n";
  EXPECT_THAT(refused(), Says("rules.toml:11", "\"South\" has no duty type", "trip \"y\""));
}

TEST_F(TwoGarages, ForBusesOnlyNothingAboutDriversIsReadOrAssumed) {
  options = {.assume = Assume::practical, .buses_only = true};
  const Problem assumed = files().load();
  EXPECT_EQ(assumed.costs.bus, 250);
  EXPECT_THAT(assumed.duty_types, IsEmpty());
  EXPECT_THAT(assumed.source.assumptions,
              Not(Contains(::testing::ContainsRegex("uty|river|paid"))));
  tables =
      "[[duty]]\nname = 'D'\ncost = 2\nmin_work = 9\nmax_work = 8\n[[quota]]\nmax_share = 0\n"
      "[drivers]\ntravel = 'gone.csv'\n[[place]]\nname = 'A'\nwalk = 5";
  EXPECT_EQ(files().load().costs.bus, 0) << "A duty's cost is a price, so no other is assumed.";
  options.buses_only = false;
  EXPECT_NE(refused(), "(accepted)");
}

}  // namespace
}  // namespace runcut::testing
