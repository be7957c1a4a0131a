// Garages, vehicle types and options that a program got wrong.
#include "solve/validate.hpp"

#include <gmock/gmock.h>

#include "model/validation/validation.hpp"
#include "runcut/error.hpp"
#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

/// Empty if they pass.
std::string refusal(const Problem& problem, const SolveOptions& options = {}) {
  try {
    validate_options(problem, options);
    validation::require_valid(problem);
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
           {[](Problem& day) { day.places[2].walk = 1; }, "which of the 2 garages"},
           {[](Problem& day) { day.places[2].routes = {"r"}; }, "but is no garage"},
           {[](Problem& day) { day.places[0].vehicles.emplace()["tall"] = 1; }, "type \"tall\""},
           {[](Problem& day) { day.places[0].vehicles.emplace()["long"] = -1; }, "keeps -1 buses"},
           {[](Problem& day) { day.vehicles[1].name = "long"; }, "two vehicle types"},
           {[](Problem& day) { day.vehicles[1].name = ""; }, "has no name"},
           {[](Problem& day) { day.vehicles[1].count = -1; }, "negative count"},
           {[](Problem& day) { day.vehicles[1].cost = -1; }, "cost of vehicle type \"short\""},
           {[](Problem& day) { day.trips[1].vehicles = {"tall"}; }, "Trip \"t1\" names"},
           {[](Problem& day) { day.duty_types[0].garages = {2}; }, "place 2, which is no garage"},
           {[](Problem& day) { day.quotas[0].garage = 9; }, "Quota 1 names place 9"},
           {[](Problem& day) { day.quotas[0].types = {"owl"}; }, "duty type \"owl\""},
           {[](Problem& day) { day.quotas[0].min_share = 1.5; }, "out of range"},
           {[](Problem& day) { day.places[0].routes = day.places[1].routes = {"s"}; },
            "may run trip \"t0\""},
           {[](Problem& day) {
              day.trips[0].continues_as = 1;
              day.trips[0].vehicles = {"long"};
              day.trips[1].vehicles = {"short"};
            },
            R"(the trips from "t0" up to trip "t1")"}}) {
    Problem problem = sound;
    spoil(problem);
    EXPECT_THAT(refusal(problem), ::testing::HasSubstr(words));
  }
}

TEST(Validate, NamesWhatIsWrongWithTheLawAndWithARangeOfPieces) {
  Problem sound = Shuttle::problem();
  sound.duty_types[1].max_pieces = 8;
  sound.law = {.stretches = {{.types = {"split"}, .max = 270, .resets = {{45}, {15, 30}}}},
               .totals = {{.one_in = 6}},
               .meals = {{.length = 45, .start = 690, .end = 840}}};
  sound.law.stretches.resize(4, sound.law.stretches[0]);
  sound.law.stretches.push_back({.max = 540});
  EXPECT_EQ(refusal(sound), "");

  using Case = std::pair<void (*)(Problem&), const char*>;
  for (const auto& [spoil, words] : std::initializer_list<Case>{
           {[](Problem& day) { day.duty_types[1].max_pieces = 9; }, "1 to 8 pieces"},
           {[](Problem& day) { day.duty_types[1].max_pieces = 1; }, "the fewest first"},
           {[](Problem& day) { day.law.turnaround = -1; }, "turnaround is negative"},
           {[](Problem& day) { day.law.stretches[1].max = 0; }, "stretch 2 is not well formed"},
           {[](Problem& day) { day.law.stretches[0].resets[1].clear(); }, "one or more pauses"},
           {[](Problem& day) { day.law.stretches[0].resets[1][0] = 0; }, "at least a minute"},
           {[](Problem& day) {
              day.law.stretches[0].resets.assign(8, {5, 5});
            },
            "255 at most"},
           {[](Problem& day) { day.law.stretches[4].resets = {{5}}; }, "4 stretches with resets"},
           {[](Problem& day) { day.law.stretches[0].types = {"owl"}; }, "duty type \"owl\""},
           {[](Problem& day) { day.law.totals[0].steps.resize(1); }, "both steps and one_in"},
           {[](Problem& day) { day.law.totals[0].one_in.reset(); }, "neither steps nor one_in"},
           {[](Problem& day) { day.law.totals[0].one_in = 0; }, "one_in over 0"},
           {[](Problem& day) { day.law.totals[0].min_part = 0; }, "min_part of at least"},
           {[](Problem& day) { day.law.totals.resize(5, day.law.totals[0]); }, "4 totals"},
           {[](Problem& day) { day.law.meals[0].length = 0; }, "length of at least a minute"},
           {[](Problem& day) { day.law.meals[0].end = 690; }, "is not after start"},
           {[](Problem& day) { day.law.meals.resize(9, day.law.meals[0]); }, "8 meals"}}) {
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
  EXPECT_EQ(refusal(problem), "");
  SolveOptions options{.buses_only = true, .start = Schedule()};
  options.bound_only = true;
  EXPECT_EQ(refusal(problem, options), "");
  options.keep = {"1"};
  EXPECT_THAT(refusal(problem, options), HasSubstr("duties to keep, but only buses"));
  EXPECT_THAT(refusal(problem, {.buses_only = true, .method = Method::sequential}),
              HasSubstr("The sequential method plans duties"));
}

}  // namespace
}  // namespace runcut::testing
