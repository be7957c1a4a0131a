#include "support/each_timetable.hpp"

#include <algorithm>

#include "check/as_run.hpp"
#include "check/layout.hpp"
#include "check/shift_limits.hpp"
#include "runcut/check.hpp"

namespace runcut::testing {
namespace {

/// The problem with that timetable, and the same blocks to keep.
Problem moved_for_good(const Problem& problem, const std::vector<Minutes>& shifts) {
  Problem moved = checker::as_run(problem, shifts).value_or(problem);
  const std::vector<checker::KeptTrip> kept = checker::arrange(problem, {}).kept;
  moved.shift = {};
  for (TripIndex index = 0; index < shifts.size(); ++index) {
    Trip& trip = moved.trips[index];
    trip.earlier = trip.later = std::nullopt;
    trip.agency_block = kept[index].kept ? trip.agency_block : "";
  }
  return moved;
}

/// Counts like an odometer. False after the last.
bool next_timetable(const Problem& problem, std::vector<Minutes>& shifts) {
  const checker::ShiftLimits limits(problem);
  for (TripIndex trip = 0; trip < shifts.size(); ++trip) {
    if (++shifts[trip] <= limits.later(problem.trips[trip]).most) {
      return true;
    }
    shifts[trip] = -limits.earlier(problem.trips[trip]).most;
  }
  return false;
}

}  // namespace

/// The rules on shifts judge the timetable alone. So where the best schedule of a timetable breaks
/// one, all do.
std::optional<SolvedProblem> on_each_timetable(const Problem& problem,
                                               decltype(&solve_by_brute_force) oracle) {
  const checker::ShiftLimits limits(problem);
  std::vector<Minutes> shifts(problem.trips.size());
  std::ranges::transform(problem.trips, shifts.begin(),
                         [&](const Trip& trip) { return -limits.earlier(trip).most; });
  SolvedProblem best{problem};
  do {
    std::optional<SolvedProblem> solved = oracle(moved_for_good(problem, shifts));
    if (!solved) {
      return std::nullopt;
    }
    if (const Assessment found = check(problem, solved->best);
        solved->possible() && found.legal() && found.objective < best.optimum) {
      best.best = std::move(solved->best);
      best.optimum = found.objective;
    }
  } while (next_timetable(problem, shifts));
  return best;
}

}  // namespace runcut::testing
