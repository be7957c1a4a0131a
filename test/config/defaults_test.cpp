#include "config/places/geography.hpp"
#include "config/small_case.hpp"

namespace runcut::config {
namespace {

using saved::Says;
using testing::Contains;
using testing::ElementsAre;

/// With a trip of five hours to a terminal 111 km away.
SmallCase with_rural_trip(const std::string& rules = "") {
  SmallCase small(rules);
  small.feed.add("stops.txt", "F,Fjord,46.0,5.0,\n").trip("far", "A", "08:00", "F", "13:00");
  return small;
}

std::vector<std::string> type_names(const Problem& problem) {
  return text::names_of(problem.duty_types, &DutyType::name);
}

TEST(Defaults, ABareFeedIsAWholeProblemAndSaysWhatWasAssumed) {
  const saved::Folder folder;
  SmallCase().save(folder);
  const Problem problem = load(folder / "gtfs");
  EXPECT_THAT(type_names(problem), ElementsAre("tripper", "two-piece"));
  EXPECT_EQ(problem.costs, (Costs{250, 30, 20}));
  EXPECT_EQ(problem.buses.layover, (Range{0, 30}));
  EXPECT_EQ(problem.source.title, "Example Transit");
  EXPECT_TRUE(problem.source.rules.empty());
  EXPECT_TRUE(problem.source.estimated_deadheads);
  for (const char* subject :
       {"day is", "garage", "Terminals", "deadheads", "duty types", "costs"}) {
    EXPECT_THAT(problem.source.assumptions, Contains(Says(subject)));
  }
  expect_same_problem(load(folder / "rules.toml"), problem);
}

TEST(Defaults, StatedDutiesBringNoMoneyCostsAndNoLongType) {
  const Problem problem = with_rural_trip("[[duty]]\nname = 'own'\nmax_piece = 60\n").load();
  EXPECT_THAT(type_names(problem), ElementsAre("own"));
  EXPECT_EQ(problem.costs, Costs{});
  EXPECT_EQ(problem.buses, BusRules{});
}

TEST(Defaults, AStatedTableReplacesTheDefaultOne) {
  EXPECT_EQ(SmallCase("[cost]\nbus = 7\n").load().costs, Costs{7});
}

TEST(Defaults, ThePracticalOnesPriceRecoveryAndRoutesAndSaySo) {
  SmallCase small = with_rural_trip();
  small.options.assume = Assume::practical;
  const Problem problem = small.load();
  EXPECT_THAT(type_names(problem), ElementsAre("straight", "split", "part-time", "extended"));
  EXPECT_GT(problem.buses.target_layover * problem.costs.short_layover_minute, 0);
  EXPECT_GT(problem.costs.route_change, 0);
  EXPECT_TRUE(problem.pay.paid_walk);
  EXPECT_TRUE(place_named(problem, "Fjord").rest);
  for (const char* subject : {"to recover", "keeps to its route", "take a break", "their travel"}) {
    EXPECT_THAT(problem.source.assumptions, Contains(Says(subject)));
  }
  expect_same_problem(with_rural_trip("assume = 'practical'").load(), problem);
}

TEST(Defaults, TheOptionOverridesTheKey) {
  SmallCase small("assume = 'practical'");
  small.options.assume = Assume::basic;
  expect_same_problem(small.load(), SmallCase().load());
}

TEST(Defaults, ThePracticalOnesFillInKeyByKeyAndLeaveWhatIsStated) {
  const Problem silent = SmallCase("assume = 'practical'").load();
  const Problem problem = SmallCase(
                              "assume = 'practical'\n[cost]\nbus = 7\nshort_layover_minute = "
                              "0\n[[place]]\nname = 'Gare'\nstops = ['A']")
                              .load();
  Costs expected = silent.costs;
  expected.bus = 7;
  expected.short_layover_minute = 0;
  EXPECT_EQ(problem.costs, expected);
  EXPECT_FALSE(place_named(problem, "Gare").rest);
  EXPECT_THAT(problem.source.warnings, testing::IsEmpty());
  EXPECT_EQ(SmallCase("assume = 'practical'\n[[duty]]\nname = 'own'").load().costs, Costs{});
}

TEST(Defaults, TheGarageStaysWithTheWorkAndReachesEveryTerminal) {
  const Problem problem = with_rural_trip().load();
  EXPECT_EQ(place_named(problem, "Garage").position, (Position{45.04, 5}));
  // 106.7 km is 138.8 km of road: 10 at 25 km/h and the rest at 55.
  EXPECT_EQ(drive(problem, "Fjord", "Garage"), 165);
  EXPECT_EQ(drive(problem, "Garage", "Fjord"), 165);
  EXPECT_EQ(drive(problem, "Fjord", "Musée"), std::nullopt);
  EXPECT_EQ(place_named(problem, "Fjord").walk, 30);
  EXPECT_EQ(place_named(problem, "Garage").walk, std::nullopt);
}

TEST(Defaults, AStatedGarageMovesTheEstimates) {
  const Problem problem =
      SmallCase("[[place]]\nname = 'Depot'\nkind = 'garage'\nlat = 44.98\nlon = 5\n").load();
  EXPECT_EQ(drive(problem, "Depot", "Gare"), 7);
  EXPECT_EQ(drive(problem, "Depot", "Musée"), 21);
  EXPECT_EQ(place_named(problem, "Musée").walk, 20);
}

TEST(Defaults, ALongTypeIsAddedAndIsJustLongEnough) {
  const Problem problem = with_rural_trip().load();
  ASSERT_THAT(type_names(problem), ElementsAre("tripper", "two-piece", "long"));
  // Prepare, pull out, the trip, pull in, prepare.
  EXPECT_EQ(problem.duty_types[2].piece, (Range{0, 5 + 14 + 300 + 165 + 5}));
  EXPECT_GT(problem.duty_types[2].cost, problem.duty_types[0].cost + problem.costs.bus);
}

TEST(Defaults, LinkedTripsNeedALongTypeOnlyWhereDriversCannotChange) {
  const auto types_with_relief = [](const std::string& relief) {
    SmallCase small("[[place]]\nname = 'Musée'\nstops = ['B']\nrelief = '" + relief + "'\n");
    small.feed.trip("x", "A", "09:00", "B", "12:00")
        .trip("y", "B", "12:10", "A", "15:00")
        .add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nx,y,4\n");
    return small.load().duty_types;
  };
  EXPECT_EQ(types_with_relief("terminal").size(), 2U);
  EXPECT_EQ(types_with_relief("none").at(2).piece.max, 5 + 14 + 360 + 14 + 5);
}

TEST(Geography, MeasuresAcrossTheDateLine) {
  EXPECT_NEAR(metres_between({0, 179.99}, {0, -179.99}), 2224, 1);
}

}  // namespace
}  // namespace runcut::config
