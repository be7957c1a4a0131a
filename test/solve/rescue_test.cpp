// What comes back when the rules cannot be met.
#include <gmock/gmock.h>

#include "runcut/solve.hpp"
#include "solve/diagnosis/loosening.hpp"
#include "support/shuttle.hpp"

namespace runcut::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::Field;
using ::testing::HasSubstr;

/// The shuttle under one type of one piece. Its first block takes 105 minutes from 05:50, and its
/// second 60 minutes from 08:50.
Problem shuttle_under(const DutyType& type) {
  Problem problem = Shuttle::problem();
  problem.duty_types = {type};
  return problem;
}

Result impossible(const Problem& problem) {
  Result result = solve(problem, {.time_limit = 600, .gap = 0});
  EXPECT_EQ(result.status, Status::illegal);
  EXPECT_TRUE(result.diagnosis.value().proven_impossible);
  return result;
}

TEST(Rescue, BreaksOneDutyAndFindsTheLeastLoosening) {
  const Result result = impossible(shuttle_under({.name = "day", .work = {85, 200}}));
  EXPECT_THAT(result.assessment.violations, ElementsAre(Field(&Violation::value, 60)));
  EXPECT_THAT(result.diagnosis->findings,
              ElementsAre(HasSubstr("t2 (09:00)"),
                          HasSubstr("`min_work` on day is broken by 25 minutes in duty 2")));
  EXPECT_THAT(result.diagnosis->loosenings,
              ElementsAre("Legal with `min_work` 25 minutes lower on day."));
}

TEST(Rescue, NamesTheTripsOutsideEveryDutysHours) {
  const Result result = impossible(shuttle_under({.name = "day", .latest_end = 570}));
  EXPECT_THAT(result.diagnosis->findings,
              Contains("No duty may end after 09:30, which rules out 1 trip: t2 (09:00)."));
  EXPECT_THAT(result.diagnosis->loosenings,
              ElementsAre("Legal with `latest_end` 20 minutes later on day."));
}

TEST(Rescue, NamesAndLoosensALimitOnDriving) {
  // Two trips take 40 minutes with no relief. Others can bring the bus and take it away.
  const Result result = impossible(shuttle_under({.name = "day", .max_driving = 38}));
  EXPECT_THAT(result.diagnosis->findings, Contains(HasSubstr("`max_driving` on day is broken by")));
  EXPECT_THAT(result.diagnosis->loosenings,
              ElementsAre("Legal with `max_driving` 5 minutes higher on day."));
}

TEST(Rescue, NamesTheTripsThatNoStretchAllowsAndLoosensIt) {
  Problem problem = shuttle_under({.name = "day"});
  problem.law.stretches = {{.max = 600}, {.max = 38, .resets = {{30}}}};
  const Result result = impossible(problem);
  EXPECT_THAT(result.diagnosis->findings,
              Contains("The law lets nobody drive for more than 38 minutes without a pause, which "
                       "rules out 2 trips: t1 (06:45) and t2 (09:00)."));
  EXPECT_THAT(result.diagnosis->findings, Contains(HasSubstr("`law.stretch` on day is broken by")));
  EXPECT_THAT(result.diagnosis->loosenings,
              ElementsAre("Legal with `law.stretch.max` 5 minutes higher on stretch 2 (38 min of "
                          "driving)."));
}

/// One driver has the first two trips: 100 minutes of driving, and a layover from 06:40 to 06:45.
Problem unrelieved_under(const Law& law) {
  Problem problem = shuttle_under({.name = "day"});
  problem.trips.pop_back();
  problem.trips[0].continues_as = 1;
  for (Place& place : problem.places) {
    place.relief = Relief::none;
  }
  problem.law = law;
  return problem;
}

TEST(Rescue, LoosensEachFigureOfTheLaw) {
  const auto loosenings = [](const Law& law) {
    return impossible(unrelieved_under(law)).diagnosis->loosenings;
  };
  constexpr LayoverPauses anywhere = LayoverPauses::anywhere;
  EXPECT_THAT(loosenings({anywhere, 0, {{.max = 60, .resets = {{8}, {2, 7}}}}}),
              ElementsAre("Legal with `resets = [[5], [1, 4]]` on stretch 1 (60 min of driving).",
                          HasSubstr("`law.stretch.max` 40 minutes higher")));
  EXPECT_THAT(loosenings({anywhere, 3, {{.max = 60, .resets = {{4}}}}}),
              Contains("Legal with `law.turnaround` 2 minutes lower."));
  EXPECT_THAT(loosenings({.layover_pauses = anywhere, .totals = {{.steps = {{90, 12}}}}}),
              ElementsAre("Legal with `steps = [[90, 5]]` on total 1 (by steps)."));
  EXPECT_THAT(loosenings({.layover_pauses = anywhere, .totals = {{.min_part = 6, .one_in = 20}}}),
              ElementsAre("Legal with `law.total.min_part` 1 minute lower on total 1 (1 in 20).",
                          "Legal with total 1 (1 in 20) of the law left out."));
  EXPECT_THAT(loosenings({.layover_pauses = anywhere, .totals = {{.one_in = 6}}}),
              ElementsAre("Legal with `law.total.one_in` 14 higher on total 1 (1 in 6)."));
  EXPECT_THAT(
      loosenings({.layover_pauses = anywhere, .meals = {{{}, 20, 390, 420}}}),
      ElementsAre("Legal with `law.meal.length` 15 minutes lower on meal 1 (06:30 to 07:00)."));
}

TEST(Rescue, CountsLayoversAsPausesWhereThatHelps) {
  const Result result = impossible(unrelieved_under({.stretches = {{.max = 60, .resets = {{5}}}}}));
  EXPECT_THAT(
      result.diagnosis->findings,
      Contains(HasSubstr("without a pause, and no relief is allowed on the bus of trip t0")));
  EXPECT_THAT(result.diagnosis->loosenings,
              Contains("Legal with any layover as a pause (`layover_pauses`)."));
}

TEST(Rescue, LoosensAQuota) {
  const Result result = impossible(shuttle_under({.name = "day", .max_count = 1}));
  EXPECT_THAT(result.assessment.violations, ElementsAre(Field(&Violation::rule, "max_count")));
  EXPECT_THAT(result.diagnosis->loosenings, ElementsAre("Legal with `max_count` 1 higher on day."));
}

TEST(Rescue, ListsEveryChangeWhenNoOneAloneWillDo) {
  const Result result =
      impossible(shuttle_under({.name = "day", .earliest_start = 360, .latest_end = 570}));
  EXPECT_THAT(
      result.diagnosis->loosenings,
      ElementsAre(HasSubstr(
          "`earliest_start` 10 minutes earlier on day and `latest_end` 20 minutes later on day")));
}

TEST(Rescue, CoversEveryTripEvenWithNoTime) {
  const Result result = solve(shuttle_under({.name = "day", .work = {85, 200}}), {.time_limit = 0});
  EXPECT_FALSE(result.diagnosis.value().proven_impossible);
  EXPECT_THAT(result.assessment.violations, ElementsAre(Field(&Violation::rule, "min_work")));
}

TEST(Loosening, IsOfferedOnlyForLimitsThatAreStated) {
  Problem problem = shuttle_under({.name = "day", .max_share = 0.5});
  problem.buses.max_buses = 3;
  std::vector<Loosening> possible = possible_loosenings(problem);
  ASSERT_THAT(possible, ElementsAre(Field(&Loosening::key, "max_share"),
                                    Field(&Loosening::key, "max_buses")));
  possible[0].amount = 25;
  possible[1].amount = 2;
  EXPECT_EQ(loosened(problem, possible).duty_types[0].max_share, 0.75);
  EXPECT_EQ(loosened(problem, possible).buses.max_buses, 5);
  EXPECT_EQ(possible[0].describe(problem), "`max_share` 0.25 higher on day");
}

}  // namespace
}  // namespace runcut::testing
