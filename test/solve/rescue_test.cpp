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
  Result result = solve(problem, {.time_limit = 600});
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
