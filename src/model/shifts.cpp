#include "model/shifts.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include "model/fleets.hpp"

namespace runcut {

std::vector<Range> stated_shifts(const Problem& problem) {
  const ShiftRules& rules = problem.shift;
  const std::set<std::string_view> fixed(rules.fixed.begin(), rules.fixed.end());
  std::vector<Range> shifts;
  shifts.reserve(problem.trips.size());
  for (const Trip& trip : problem.trips) {
    const bool listed = admits(rules.routes, trip.route);
    shifts.push_back(fixed.contains(trip.id)
                         ? Range{0, 0}
                         : Range{-trip.earlier.value_or(listed ? rules.earlier : 0),
                                 trip.later.value_or(listed ? rules.later : 0)});
  }
  return shifts;
}

bool allows_shifts(const Problem& problem) {
  return std::ranges::any_of(stated_shifts(problem),
                             [](Range shifts) { return shifts.min < shifts.max; });
}

Problem with_fixed_timetable(Problem problem) {
  problem.shift = {};
  for (Trip& trip : problem.trips) {
    trip.earlier = trip.later = std::nullopt;
  }
  return problem;
}

}  // namespace runcut
