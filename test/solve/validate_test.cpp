// Garages, vehicle types and options that a program got wrong.
#include "solve/validate.hpp"

#include <gmock/gmock.h>

#include "runcut/error.hpp"
#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

/// Empty if they pass.
std::string refusal(const Problem& problem, const SolveOptions& options = {}) {
  try {
    validate(problem, options);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Validate, NamesWhatIsWrongWithGaragesVehiclesAndQuotas) {
  Problem sound = Shuttle::problem();
  sound.places[Shuttle::lot].kind = PlaceKind::garage;
  sound.places[Shuttle::lot].walk = 2;
  sound.vehicles = {{.name = "long"}, {.name = "short"}};
  sound.quotas = {{.types = {"split"}, .garage = Shuttle::lot}};
  EXPECT_EQ(refusal(sound), "");

  using Case = std::pair<void (*)(Problem&), const char*>;
  for (const auto& [spoil, words] : std::initializer_list<Case>{
           {[](Problem& day) { day.places[2].walk = 1; }, "several garages to walk from"},
           {[](Problem& day) { day.places[2].routes = {"r"}; }, "but is no garage"},
           {[](Problem& day) { day.places[0].vehicles.emplace()["tall"] = 1; }, "type \"tall\""},
           {[](Problem& day) { day.places[0].vehicles.emplace()["long"] = -1; }, "keeps -1 buses"},
           {[](Problem& day) { day.vehicles[1].name = "long"; }, "Two vehicle types"},
           {[](Problem& day) { day.vehicles[1].name = ""; }, "has no name"},
           {[](Problem& day) { day.vehicles[1].count = -1; }, "negative count"},
           {[](Problem& day) { day.vehicles[1].cost = -1; }, "cost of vehicle type \"short\""},
           {[](Problem& day) { day.trips[1].vehicles = {"tall"}; }, "Trip \"t1\" names"},
           {[](Problem& day) { day.duty_types[0].garages = {2}; }, "place 2, which is no garage"},
           {[](Problem& day) { day.quotas[0].garage = 9; }, "Quota 1 names place 9"},
           {[](Problem& day) { day.quotas[0].types = {"owl"}; }, "duty type \"owl\""},
           {[](Problem& day) { day.quotas[0].min_share = 1.5; }, "out of range"},
           {[](Problem& day) { day.places[0].routes = day.places[1].routes = {"s"}; },
            "No bus may run trip \"t0\""},
           {[](Problem& day) {
              day.trips[0].continues_as = 1;
              day.trips[0].vehicles = {"long"};
              day.trips[1].vehicles = {"short"};
            },
            R"(the trips from "t0" to "t1")"}}) {
    Problem problem = sound;
    spoil(problem);
    EXPECT_THAT(refusal(problem), ::testing::HasSubstr(words));
  }
}

TEST(Validate, ATripMayLeaveUpToADayBeforeMidnight) {
  const auto leaving = [](Minutes minute, Seconds second) {
    Problem problem = Shuttle::problem();
    problem.trips[0].points[0].time = minute;
    problem.trips[0].departs = second;
    return refusal(problem);
  };
  EXPECT_EQ(leaving(-1, -30), "");
  EXPECT_EQ(leaving(-1440, -60 * 1440), "");
  EXPECT_NE(leaving(0, -30), "");
  EXPECT_NE(leaving(-1441, -60 * 1441), "");
}

TEST(Validate, BusesAloneNeedNoDutyTypesAndTakeNoOptionForDuties) {
  using ::testing::HasSubstr;
  Problem problem = Shuttle::problem();
  problem.duty_types.clear();
  EXPECT_THAT(refusal(problem), HasSubstr("no duty types"));
  SolveOptions options{.start = Schedule(), .buses_only = true};
  options.bound_only = true;
  EXPECT_EQ(refusal(problem, options), "");
  options.keep = {"1"};
  EXPECT_THAT(refusal(problem, options), HasSubstr("duties to keep, but only buses"));
  EXPECT_THAT(refusal(problem, {.method = Method::sequential, .buses_only = true}),
              HasSubstr("The sequential method plans duties"));
}

}  // namespace
}  // namespace runcut::testing
