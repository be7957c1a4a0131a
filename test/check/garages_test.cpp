// The small day with a second garage, North, whose bus 2 and duty 3 run one more trip. Drivers of
// the first garage reach M and the lot by rows of travel.
#include "check/checked_day.hpp"

namespace runcut::testing {
namespace {

class Garages : public CheckedDay {
 protected:
  static constexpr PlaceIndex north = 5;

  Garages() {
    problem.places.push_back({.name = "North", .kind = PlaceKind::garage});
    for (Place& place : problem.places) {
      place.walk = 0;
    }
    problem.travel = {{{garage, m}, 7}, {{garage, lot}, 4}};
    problem.trips.push_back({"t5", "s", {{a, 700, "a"}, {b, 740, "b"}}, 60 * 700, 60 * 740});
    problem.deadheads[{north, a}] = {{6}};
    problem.deadheads[{b, north}] = {{8}};
    using enum ActivityKind;
    schedule.duties.push_back({"3",
                               "short",
                               {{pull_out, 1, "2", "", "North", "A", 694, 700},
                                {trip, 1, "2", "t5", "A", "B", 700, 740},
                                {pull_in, 1, "2", "", "B", "North", 740, 748}}});
  }

  /// Bus 1 is long, and bus 2 short.
  void add_vehicles() {
    problem.vehicles = {{.name = "short"}, {.name = "long"}};
    for (Duty& duty : schedule.duties) {
      for (Activity& activity : duty.activities) {
        activity.vehicle = activity.bus == "1" ? "long" : activity.bus == "2" ? "short" : "";
      }
    }
  }

  void erase_walks() {
    for (Duty& duty : schedule.duties) {
      std::erase_if(duty.activities, [](const Activity& activity) { return activity.piece == 0; });
    }
  }
};

TEST_F(Garages, FiguresAreByGarageAndType) {
  add_vehicles();
  problem.costs.bus = 100;
  problem.vehicles[1].cost = 130;
  const Assessment found = assess();
  EXPECT_EQ(brief(found.violations), Faults{});
  EXPECT_EQ(found.objective, 3 + 100 + 130);
  const auto figures = [&](std::size_t home, std::size_t type) {
    const FleetFigures& fleet = found.garages.at(home).fleets.at(type);
    return fmt::format("{} {} {} {} {} {}", found.garages[home].name, fleet.vehicle, fleet.buses,
                       fleet.blocks, fleet.trips, fleet.deadhead_minutes);
  };
  EXPECT_EQ(figures(0, 0), "Garage short 0 0 0 0");
  EXPECT_EQ(figures(0, 1), "Garage long 1 2 4 51");
  EXPECT_EQ(figures(1, 0), "North short 1 1 1 14");
  EXPECT_THAT(found.garages[0].duties, ::testing::ElementsAre(1, 1));
  EXPECT_THAT(found.garages[1].duties, ::testing::ElementsAre(0, 1));
  EXPECT_EQ(found.garages[1].work_minutes, 54);
  EXPECT_EQ(found.garages[0].paid_minutes, 110 + 63 + 68);
  EXPECT_EQ(found.duties[1].garage, garage);  // Though it never comes there with a bus.
  EXPECT_EQ(found.duties[2].garage, north);
}

TEST_F(Garages, ABusIsLeftAtNoOtherGarage) {
  row(3, 2).to = "Garage";
  row(3, 2).end = 755;
  problem.travel[{garage, north}] = 1;
  schedule.duties[2].activities.push_back(
      {ActivityKind::prepare, 1, "2", "", "Garage", "Garage", 755, 760});
  EXPECT_EQ(faults(), Faults{"3 garage"});
}

TEST_F(Garages, ATripMayCallAtAnotherGarage) {
  problem.trips[4].points[0].place = garage;
  problem.deadheads[{north, garage}] = {{6}};
  row(3, 0).to = row(3, 1).from = "Garage";
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(Garages, ADutyDrivesTheBusesOfOneGarage) {
  for (Activity activity : schedule.duties[2].activities) {
    activity.piece = 2;
    schedule.duties[1].activities.push_back(activity);
  }
  schedule.duties.pop_back();
  schedule.duties[1].type = "split";
  EXPECT_EQ(faults(), Faults{"2 garage"});
}

TEST_F(Garages, AGarageCellIsBlankOrRight) {
  row(1, 0).garage = row(2, 0).garage = "Garage";
  row(3, 1).garage = "North";
  EXPECT_EQ(faults(), Faults{});
  row(2, 0).garage = "North";  // A walk.
  row(3, 1).garage = row(3, 2).garage = "Nowhere";
  EXPECT_EQ(faults(), (Faults{"3 garage", "2 garage"}));
}

TEST_F(Garages, ABusHasOneTypeThatTheRulesList) {
  row(3, 1).vehicle = "long";
  EXPECT_EQ(faults(), Faults{"3 vehicle"});
  add_vehicles();
  for (const char* wrong : {"long", "tall", ""}) {
    row(3, 1).vehicle = row(3, 2).vehicle = wrong;
    EXPECT_EQ(faults(), Faults{"3 vehicle"}) << wrong;
  }
  row(3, 0).vehicle = "";
  EXPECT_EQ(faults(), Faults{"3 vehicle"});
}

TEST_F(Garages, BusesAreCountedByGarageAndByType) {
  add_vehicles();
  problem.places[north].capacity = problem.vehicles[1].count = 1;
  problem.places[north].vehicles = {{{"short", 1}, {"long", 0}}};
  EXPECT_EQ(faults(), Faults{});
  problem.places[north].capacity = problem.vehicles[1].count = 0;
  problem.places[north].vehicles = {{{"short", 0}, {"long", 1}}};
  EXPECT_EQ(faults(), (Faults{"capacity 0 1", "vehicles 0 1", "count 0 1"}));
  problem.places[north].capacity = problem.vehicles[1].count = std::nullopt;
  problem.places[north].vehicles->erase("short");
  EXPECT_EQ(faults(), Faults{"vehicles 0 1"});
}

TEST_F(Garages, ATripNeedsAGarageAndATypeThatMayRunIt) {
  add_vehicles();
  problem.places[north].routes = problem.vehicles[0].routes = {"q", "s"};
  problem.trips[4].vehicles = {"long", "short"};
  EXPECT_EQ(faults(), Faults{});
  problem.places[north].routes = problem.vehicles[0].routes = {"r"};
  problem.trips[4].vehicles = {"long"};
  EXPECT_EQ(faults(), (Faults{"3 routes", "3 vehicle.routes", "3 vehicle"}));
}

TEST_F(Garages, ADutyIsOfATypeThatItsGarageHas) {
  problem.duty_types[0].garages = {garage};
  problem.duty_types[1].garages = {north, garage};
  EXPECT_EQ(faults(), Faults{});
  problem.duty_types[1].garages = {north};
  EXPECT_EQ(faults(), Faults{"2 garages"});
}

TEST_F(Garages, AQuotaCountsItsTypesAtItsGarage) {
  problem.quotas = {{{"short"}, garage, 1, 1, 0.5, 0.5},
                    {{"short", "split"}, std::nullopt, 3, 3, 1, 1},
                    {{}, north, 1, 1}};
  EXPECT_EQ(faults(), Faults{});
  problem.quotas = {{{"short"}, garage, 2, 2, 0, 0.49},
                    {{"split"}, north, 0, 0, 0.01, 1},
                    {{}, std::nullopt, 0, 2}};
  EXPECT_EQ(faults(), (Faults{"quota.min_count 2 1", "quota.max_share 0.49 0.5",
                              "quota.min_share 0.01 0", "quota.max_count 2 3"}));
  EXPECT_EQ(assess().violations[0].message,
            "Duties of type short number 1 of the 2 at Garage; quota.min_count is 2.");
}

TEST_F(Garages, AShareOfAGarageWithNoDutiesIsMet) {
  problem.places.push_back({.name = "South", .kind = PlaceKind::garage});
  problem.quotas = {{.types = {"split"}, .garage = north + 1, .min_share = 0.5}};
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(Garages, WithNoRowOfTravelADriverTakesTheDeadheadOfThatMinute) {
  erase_walks();
  problem.travel.erase({garage, m});
  problem.deadheads[{garage, m}] = {{9, 455, 456}, {30}};
  problem.deadheads[{m, garage}] = {{11, 455, 456}};
  problem.duty_types[0].break_length = {127, 127};
  EXPECT_EQ(faults(), Faults{});
  EXPECT_EQ(assess().duties[1].start, 455 - 9);
  problem.duty_types[0].break_length = {};
  problem.deadheads[{garage, m}][0].start = 456;
  problem.deadheads[{m, garage}][0] = {11, 0, 455};
  EXPECT_EQ(assess().duties[1].start, 455 - 30);
  EXPECT_EQ(faults(), Faults{"1 travel"});
}

TEST_F(Garages, ARestPlaceDoesNotMakeUpForNoWayFromTheGarage) {
  erase_walks();
  problem.places[m].rest = true;
  problem.travel = {{{garage, m}, 7}, {{m, lot}, 1}};
  problem.deadheads[{lot, garage}] = {{4, 523, 524}};
  EXPECT_EQ(faults(), Faults{"1 travel"});
  problem.deadheads[{garage, lot}] = {{4, 597, 598}};  // When the piece starts, not its trip.
  EXPECT_EQ(faults(), Faults{});
}

TEST_F(Garages, AGaragesOwnWalkIsForItsOwnDrivers) {
  problem.places[north].walk = 2;
  EXPECT_EQ(assess().duties[2].start, 692);
  EXPECT_EQ(assess().duties[0].start, 345);
}

using OneGarage = CheckedDay;

TEST_F(OneGarage, ReadsNeitherColumnAndStillHasItsFigures) {
  row(1, 1).garage = row(1, 1).vehicle = row(1, 6).garage = "a note";
  const Assessment found = assess();
  EXPECT_EQ(brief(found.violations), Faults{});
  EXPECT_EQ(found.duties[1].garage, garage);
  EXPECT_EQ(found.garages.at(0).fleets.at(0).trips, 4U);
  problem.places[garage].capacity = 0;
  EXPECT_EQ(faults(), Faults{"capacity 0 1"});
}

}  // namespace
}  // namespace runcut::testing
