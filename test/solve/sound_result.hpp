// What every result must be, however short of time or tied down its solve was.
#pragma once

#include <gmock/gmock.h>

#include <set>

#include "runcut/check.hpp"
#include "support/solved_problem.hpp"

namespace runcut::testing {

/// The times of the duty of that name on its trips.
inline std::set<std::tuple<std::string, Minutes, Minutes>> trips_of_duty(const Schedule& schedule,
                                                                         const std::string& name) {
  std::set<std::tuple<std::string, Minutes, Minutes>> rides;
  for (const Duty& duty : schedule.duties) {
    for (const Activity& row : duty.activities) {
      if (duty.name == name && row.kind == ActivityKind::trip) {
        rides.emplace(row.trip, row.start, row.end);
      }
    }
  }
  return rides;
}

/// It may pass limits on duties and fleets, but its blocks and pieces can be run as they are.
inline void expect_whole(const Assessment& found) {
  for (const Violation& fault : found.violations) {
    EXPECT_THAT(fault.rule, ::testing::Not(::testing::AnyOfArray(
                                {"cover", "timetable", "driver", "relief", "deadheads", "bus",
                                 "keep_blocks", "linked_trips", "order", "max_headway_change"})))
        << fault.message;
  }
}

/// The schedule is whole, holds the kept duties, and is no worse than a legal start or the fixed
/// timetable's. The status says truly whether it is legal. Returns its objective if so.
inline double expect_sound(const Problem& problem, const SolveOptions& options,
                           const Result& result) {
  const Assessment found = check(problem, result.schedule);
  EXPECT_EQ(result.status != Status::illegal, found.legal());
  expect_whole(found);
  double to_beat = result.fixed_timetable.value_or(FixedTimetable{}).objective.value_or(never);
  if (options.start) {
    const Assessment start = check(problem, *options.start);
    to_beat = std::min(to_beat, start.legal() ? start.objective : never);
    for (const std::string& name : options.keep) {
      EXPECT_EQ(trips_of_duty(result.schedule, name), trips_of_duty(*options.start, name));
    }
  }
  const double objective = found.legal() ? found.objective : never;
  EXPECT_LE(objective, to_beat + noise_of(to_beat));
  return objective;
}

}  // namespace runcut::testing
