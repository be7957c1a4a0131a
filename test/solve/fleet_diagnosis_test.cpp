// What comes back when garages, vehicle types or quotas cannot be met.
#include <gmock/gmock.h>

#include "runcut/solve.hpp"
#include "solve/diagnosis/fleet_findings.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

/// Three loops of an hour from A, which leave at 08:00, 08:10 and 08:20 and pass M halfway. The
/// first two are of route 1. Both garages are ten minutes from A.
class FleetDiagnosis : public ::testing::Test {
 protected:
  enum : PlaceIndex { north, south, a, m };

  FleetDiagnosis() {
    problem.places = {{.name = "North", .kind = PlaceKind::garage},
                      {.name = "South", .kind = PlaceKind::garage},
                      {.name = "A"},
                      {.name = "M", .relief = Relief::any}};
    for (const Minutes time : {480, 490, 500}) {
      problem.trips.push_back({"t" + std::to_string(problem.trips.size()),
                               time < 500 ? "1" : "2",
                               {{a, time}, {m, time + 30}, {a, time + 60}},
                               60 * time,
                               60 * (time + 60)});
    }
    for (const PlaceIndex garage : {north, south}) {
      problem.deadheads[{garage, a}] = problem.deadheads[{a, garage}] = {{10}};
    }
    problem.duty_types = {{.name = "day"}};
    problem.vehicles = {{.name = "articulated"}, {.name = "standard"}};
  }

  [[nodiscard]] Diagnosis diagnosis(bool buses_only = false) const {
    const Result result =
        solve(problem, {.time_limit = 600, .gap = 0, .threads = 1, .buses_only = buses_only});
    EXPECT_EQ(result.status, Status::illegal);
    EXPECT_EQ(result.schedule.buses_only(), buses_only);
    EXPECT_TRUE(result.diagnosis.value().proven_impossible);
    return result.diagnosis.value();
  }

  [[nodiscard]] std::vector<std::string> from_the_timetable() const {
    return fleet_findings(problem, {}, {});
  }

  Problem problem;
};

TEST_F(FleetDiagnosis, NamesTheTripsThatOutnumberTheirType) {
  problem.vehicles[0].count = 1;
  problem.vehicles[1].routes = {"2"};
  for (const bool buses_only : {false, true}) {
    const Diagnosis found = diagnosis(buses_only);
    EXPECT_THAT(found.findings,
                ElementsAre("These 2 trips need an articulated bus at 08:10, and there is 1: "
                            "t0 (08:00) and t1 (08:10).",
                            "Buses of type articulated number 2; its count is 1."));
    EXPECT_THAT(found.loosenings,
                ElementsAre("Legal with `count` 1 higher on articulated.",
                            "Legal with every route open to every vehicle type (`routes`)."));
  }
}

TEST_F(FleetDiagnosis, NamesAndLoosensAGarageThatIsTooSmall) {
  problem.places[north].routes = {"2"};
  problem.places[north].capacity = problem.places[south].capacity = 1;
  const Diagnosis found = diagnosis();
  EXPECT_THAT(found.findings, Contains(HasSubstr("2 trips need a bus from South at 08:10")));
  EXPECT_THAT(found.loosenings, ElementsAre("Legal with `capacity` 1 higher at South."));
}

TEST_F(FleetDiagnosis, LoosensTheVehiclesOfAGarage) {
  problem.places[north].vehicles = {{{"articulated", 1}}};
  problem.places[south].vehicles = {{{"standard", 2}}};
  problem.trips[0].vehicles = problem.trips[1].vehicles = {"articulated"};
  EXPECT_THAT(diagnosis().loosenings,
              ElementsAre("Legal with `vehicles` 1 higher for articulated at North.",
                          HasSubstr("any vehicle type on any trip"),
                          HasSubstr("types that a garage's `vehicles` leave out")));
}

TEST_F(FleetDiagnosis, CountsBusesWhereTheLimitsOfGaragesAndTypesCross) {
  // Each limit alone has room for three, and so have the garages together and the types together.
  problem.places[north].capacity = problem.vehicles[0].count = 1;
  problem.places[south].vehicles = {{{"articulated", 5}}};
  EXPECT_THAT(from_the_timetable(),
              ElementsAre(HasSubstr("These 3 trips need a bus at 08:20, and there are 2")));
  problem.vehicles[0].count = 2;
  EXPECT_THAT(from_the_timetable(), IsEmpty());
}

TEST_F(FleetDiagnosis, JoinsKindsOfTripThatShareAGarage) {
  problem.trips[0].vehicles = {"articulated"};
  problem.trips[1].vehicles = {"standard"};
  problem.places[north].routes = {"2"};
  problem.places[south].capacity = 1;
  EXPECT_THAT(from_the_timetable(), ElementsAre(HasSubstr("2 trips need a bus from South")));
  problem.trips[0].points.back().time = 490;  // It is in as the next leaves.
  EXPECT_THAT(from_the_timetable(), IsEmpty());
}

TEST_F(FleetDiagnosis, LoosensTheQuotaThatIsBroken) {
  problem.quotas = {{.garage = south, .max_count = 3}, {.types = {"day"}, .max_count = 2}};
  EXPECT_THAT(diagnosis().loosenings,
              ElementsAre("Legal with `quota.max_count` 1 higher on quota 2 (day)."));
}

TEST_F(FleetDiagnosis, NamesAGarageWithNoDutyType) {
  problem.places[north].routes = {"1"};
  problem.duty_types[0].garages = {north};
  const Diagnosis found = diagnosis();
  EXPECT_THAT(found.findings, Contains("No duty type has South among its `garages`, which rules "
                                       "out 1 trip: t2 (08:20)."));
  EXPECT_THAT(found.loosenings,
              UnorderedElementsAre(HasSubstr("every duty type at every garage"),
                                   HasSubstr("every route open to every garage")));
}

TEST_F(FleetDiagnosis, NamesAReliefThatAGaragesDriversCannotReach) {
  problem.places[north].routes = {"1"};
  problem.travel[{north, m}] = 5;
  problem.duty_types[0].piece.max = 45;
  const Diagnosis found = diagnosis();
  EXPECT_THAT(found.findings, Contains(HasSubstr("Drivers of South cannot change at M")));
  EXPECT_THAT(found.findings, Contains(HasSubstr("45 minutes, which rules out 1 trip: t2")));
  EXPECT_THAT(found.loosenings, Contains(HasSubstr("every route open to every garage")));
}

}  // namespace
}  // namespace runcut::testing
