// What is refused, and what is said, of a problem whose trips may move.
#include <gmock/gmock.h>

#include "check/small_day.hpp"
#include "model/validation/validation.hpp"
#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "solve/diagnosis/findings.hpp"
#include "solve/diagnosis/waivers.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

struct ShiftDiagnosis : ::testing::Test, SmallDay {
  [[nodiscard]] std::vector<std::string> found() const {
    return findings(problem, schedule, check(problem, schedule));
  }
};

TEST_F(ShiftDiagnosis, RulesOutOnlyTripsThatNoShiftBringsWithinTheHours) {
  problem.duty_types[0].latest_end = problem.duty_types[1].latest_end = 638;
  problem.shift.earlier = 1;
  EXPECT_THAT(found(), Contains(HasSubstr("rules out 1 trip: t4")));
  problem.shift.earlier = 2;
  EXPECT_THAT(found(), Not(Contains(HasSubstr("rules out"))));
}

TEST_F(ShiftDiagnosis, CountsOnAReliefThatAShiftWouldAllow) {
  problem.duty_types[0].piece.max = problem.duty_types[1].piece.max = 30;
  problem.places[m].relief_hours.min = 457;
  problem.shift.later = 1;
  EXPECT_THAT(found(), Contains(HasSubstr("rules out 4 trips")));
  problem.shift.later = 2;
  EXPECT_THAT(found(), Contains(HasSubstr("rules out 3 trips")));
}

TEST_F(ShiftDiagnosis, WaivesTheLimitOnHeadwaysOnlyIfTripsMayMove) {
  problem.shift.max_headway_change = 1;
  EXPECT_TRUE(possible_waivers(problem).empty());
  problem.shift.later = 2;
  EXPECT_EQ(possible_waivers(problem).at(0).problem.shift, (ShiftRules{.later = 2}));
}

TEST_F(ShiftDiagnosis, RefusesLimitsOutOfRangeAndUnknownTrips) {
  problem.shift = {longest_shift, longest_shift, {}, {"t1"}, 0};
  EXPECT_NO_THROW(validation::require_valid(problem));
  for (const auto spoil : std::initializer_list<void (*)(Problem&)>{
           [](Problem& day) { ++day.shift.later; }, [](Problem& day) { day.shift.earlier = -1; },
           [](Problem& day) { --day.shift.max_headway_change; },
           [](Problem& day) { day.shift.fixed = {"t9"}; },
           [](Problem& day) { day.trips[0].earlier = longest_shift + 1; },
           [](Problem& day) { day.costs.shifted_minute = -1; }}) {
    Problem spoilt = problem;
    spoil(spoilt);
    EXPECT_THROW(validation::require_valid(spoilt), InputError);
  }
}

}  // namespace
}  // namespace runcut::testing
