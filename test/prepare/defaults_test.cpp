#include "loader/small_case.hpp"
#include "model/travel.hpp"
#include "prepare/places/geography.hpp"

namespace runcut::testing {
namespace {

using saved::Says;
using ::testing::Contains;
using ::testing::ElementsAre;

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
  EXPECT_THAT(type_names(problem), ElementsAre("straight", "split", "part-time"));
  EXPECT_EQ(problem.costs, (Costs{250, 30, 20, 0, 3, 45}));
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

TEST(Defaults, StatedDutiesKeepAllElseThatIsAssumedAndGetNoLongType) {
  const Problem silent = with_rural_trip("").load();
  const Problem problem = with_rural_trip("[[duty]]\nname = 'own'\nmax_piece = 60\n").load();
  EXPECT_THAT(type_names(problem), ElementsAre("own"));
  EXPECT_TRUE(std::tie(problem.costs, problem.buses, problem.pay) ==
              std::tie(silent.costs, silent.buses, silent.pay));
  EXPECT_THAT(problem.source.assumptions, Contains(Says("A bus costs 250")));
}

TEST(Defaults, OnlyTheAssumedAgreementHasALongTypeAndItHasACeiling) {
  const Problem problem = with_rural_trip("assume = 'basic'").load();
  EXPECT_EQ(problem.duty_types.back().name, "long");
  SmallCase longer = with_rural_trip("");
  longer.feed.change("stop_times.txt", "13:00", "21:00");
  EXPECT_EQ(longer.load().duty_types.back().name, "extended");
  EXPECT_EQ(longer.load().duty_types.back().piece.max, 600);
  EXPECT_THAT(type_names(with_rural_trip("assume = 'european'").load()),
              ElementsAre("continuous", "three-piece", "split", "short"));
}

TEST(Defaults, ATypeIfNeededStaysWhereAQuotaNamesIt) {
  const std::string types =
      "[[duty]]\nname = 'spare'\nif_needed = true\n[[duty]]\nname = 'day'\nmax_piece = 300\n";
  EXPECT_THAT(type_names(SmallCase(types).load()), ElementsAre("day"));
  EXPECT_THAT(type_names(with_rural_trip(types).load()), ElementsAre("spare", "day"));
  EXPECT_THAT(type_names(SmallCase(types + "[[quota]]\ntypes = ['spare']\nmax_count = 1").load()),
              ElementsAre("spare", "day"));
}

TEST(Defaults, ATypeOfSeveralPiecesHasBreaksOfHalfAnHour) {
  const auto type = [](const std::string& keys) {
    return SmallCase("[[duty]]\nname = 'd'\n" + keys);
  };
  EXPECT_EQ(type("pieces = [1, 2]").load().duty_types[0].break_length.min, 30);
  EXPECT_THAT(type("pieces = 2").load().source.assumptions,
              Contains(Says("at least 30 min", "type d")));
  EXPECT_EQ(type("pieces = 2\nmin_break = 0").load().duty_types[0].break_length.min, 0);
  EXPECT_THAT(type("pieces = 2\nmax_break = 20").refusal(),
              Says("rules.toml:4", "State min_break"));
}

TEST(Defaults, OnePriceOfTheFileKeepsAllAssumedOnesAwayAndASettingDoesNot) {
  EXPECT_EQ(SmallCase("[cost]\nbus = 7").load().costs, Costs{7});
  EXPECT_EQ(SmallCase("[[duty]]\nname = 'd'\ncost = 2").load().costs, Costs{});
  EXPECT_EQ(SmallCase("[[vehicle]]\nname = 'v'\ncost = 2").load().costs.paid_hour, 30);
  EXPECT_THAT(SmallCase("[cost]\nbus = 7").load().source.assumptions,
              Contains(Says("no other is assumed", "paid time")));
  SmallCase set("");
  set.options.set = {{"cost.bus", "7"}};
  EXPECT_EQ(set.load().costs, (Costs{7, 30, 20, 0, 3, 45}));
}

TEST(Defaults, ARuleThatNoPriceGivesAnEffectIsRefusedUntilThePriceIsStated) {
  for (const auto& [rule, price] : std::vector<std::pair<std::string, std::string>>{
           {"[pay]\novertime_after = 480", "paid_hour"},
           {"[pay]\npaid_walk = true", "paid_hour"},
           {"[pay]\nallowance = 5", "paid_hour"},
           {"[pay]\npaid_break = 5", "paid_hour"},
           {"[pay]\nspread_after = 500", "paid_hour"},
           {"[[duty]]\nguarantee = 60\nname = 'd'", "paid_hour"},
           {"[buses]\ntarget_layover = 4", "short_layover_minute"},
           {"[[layover]]\ntarget_percent = 4", "short_layover_minute"}}) {
    const std::string priced = rule + "\n[cost]\nbus = 1\n";
    EXPECT_THAT(SmallCase(priced).refusal(), Says("rules.toml:2", "no effect", "Add " + price));
    EXPECT_EQ(SmallCase(priced + price + " = 0").refusal(), "(accepted)");
    EXPECT_EQ(SmallCase(rule).refusal(), "(accepted)");
  }
  EXPECT_EQ(SmallCase("[pay]\nsign_on = 9\n[cost]\nbus = 1").load().pay.sign_on, 9);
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
  expect_same_problem(small.load(), SmallCase().under_basic().load());
}

TEST(Defaults, FillInKeyByKeyAndLeaveWhatIsStated) {
  Problem expected = SmallCase("").load();
  expected.buses.layover.min = 2;
  expected.pay.sign_on = 0;
  expected.pay.spread_after = no_limit;
  const Problem problem =
      SmallCase("[buses]\nmin_layover = 2\n[pay]\nsign_on = 0\nspread_after = 'none'").load();
  expect_same_problem(problem, expected);
  EXPECT_THAT(problem.source.warnings, ::testing::IsEmpty());
  EXPECT_TRUE(place_named(problem, "Gare").rest);
  EXPECT_FALSE(
      place_named(SmallCase("[[place]]\nname = 'Gare'\nstops = ['A']").load(), "Gare").rest);
}

TEST(Defaults, TheGarageStaysWithTheWorkAndReachesEveryTerminal) {
  const Problem problem = with_rural_trip().under_basic().load();
  EXPECT_EQ(place_named(problem, "Garage").position, (Position{45.04, 5}));
  // 106.7 km is 138.8 km of road: 10 at 25 km/h and the rest at 55.
  EXPECT_EQ(drive(problem, "Fjord", "Garage"), 165);
  EXPECT_EQ(drive(problem, "Garage", "Fjord"), 165);
  EXPECT_EQ(drive(problem, "Fjord", "Musée"), std::nullopt);
  const DriverTravel travel(problem, place_index(problem, "Garage"));
  EXPECT_EQ(travel.to_garage(place_index(problem, "Fjord"), 780), 165);
}

TEST(Defaults, AStatedGarageMovesTheEstimates) {
  const Problem problem =
      SmallCase("[[place]]\nname = 'Depot'\nkind = 'garage'\nlat = 44.98\nlon = 5\n")
          .under_basic()
          .load();
  EXPECT_EQ(drive(problem, "Depot", "Gare"), 7);
  EXPECT_EQ(drive(problem, "Depot", "Musée"), 21);
}

TEST(Defaults, DriversReachAParkingLotInTheTimeOfADrive) {
  const Problem problem =
      SmallCase("[[place]]\nname = 'Lot'\nkind = 'parking'\nlat = 45.02\nlon = 5\n")
          .under_basic()
          .load();
  const DriverTravel travel(problem, place_index(problem, "Garage"));
  EXPECT_EQ(travel.from_garage(place_index(problem, "Lot"), 600), 7);
}

TEST(Defaults, ALongTypeIsAddedAndIsJustLongEnough) {
  const Problem problem = with_rural_trip().under_basic().load();
  ASSERT_THAT(type_names(problem), ElementsAre("tripper", "two-piece", "long"));
  // Prepare, pull out, the trip, pull in, prepare.
  EXPECT_EQ(problem.duty_types[2].piece, (Range{0, 5 + 14 + 300 + 165 + 5}));
  EXPECT_GT(problem.duty_types[2].cost, problem.duty_types[0].cost + problem.costs.bus);
}

TEST(Defaults, LinkedTripsNeedALongTypeOnlyWhereDriversCannotChange) {
  const auto types_with_relief = [](const std::string& relief) {
    SmallCase small("[[place]]\nname = 'Musée'\nstops = ['B']\nrelief = '" + relief + "'\n");
    small.under_basic();
    small.feed.trip("x", "A", "09:00", "B", "12:00")
        .trip("y", "B", "12:10", "A", "15:00")
        .add("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nx,y,4\n");
    return small.load().duty_types;
  };
  EXPECT_EQ(types_with_relief("terminal").size(), 2U);
  EXPECT_EQ(types_with_relief("none").at(2).piece.max, 5 + 14 + 360 + 14 + 5);
}

TEST(Geography, MeasuresAcrossTheDateLine) {
  EXPECT_NEAR(prepare::metres_between({0, 179.99}, {0, -179.99}), 2224, 1);
}

}  // namespace
}  // namespace runcut::testing
