#include "check/as_run.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <unordered_map>

#include "check/shift_limits.hpp"

namespace runcut::checker {
namespace {

/// Half a day off is a mistake in the times, and is named as one.
constexpr Minutes longest_read_shift = 12 * 60 - 1;

/// From the first start to the last end of each trip's rows.
std::unordered_map<std::string_view, Range> run_times(const Schedule& schedule) {
  std::unordered_map<std::string_view, Range> times;
  const auto add = [&](const std::vector<Activity>& rows) {
    for (const Activity& row : rows) {
      if (row.kind == ActivityKind::trip) {
        Range& run = times.try_emplace(row.trip, Range{row.start, row.end}).first->second;
        run = {std::min(run.min, row.start), std::max(run.max, row.end)};
      }
    }
  };
  for (const Duty& duty : schedule.duties) {
    add(duty.activities);
  }
  if (schedule.buses_only()) {
    add(schedule.blocks);
  }
  return times;
}

}  // namespace

std::vector<Minutes> read_shifts(const Problem& problem, const Schedule& schedule) {
  const ShiftLimits limits(problem);
  if (std::ranges::none_of(problem.trips, [&](const Trip& trip) {
        return limits.earlier(trip).most > 0 || limits.later(trip).most > 0;
      })) {
    return {};
  }
  const auto times = run_times(schedule);
  std::vector<Minutes> shifts(problem.trips.size());
  for (TripIndex index = 0; index < shifts.size(); ++index) {
    const Trip& trip = problem.trips[index];
    if (const auto run = times.find(trip.id); run != times.end()) {
      const std::int64_t leaves = std::int64_t{run->second.min} - trip.points.front().time;
      const std::int64_t arrives = std::int64_t{run->second.max} - trip.points.back().time;
      if (leaves == arrives && std::abs(leaves) <= longest_read_shift) {
        shifts[index] = static_cast<Minutes>(leaves);
      }
    }
  }
  return shifts;
}

std::optional<Problem> as_run(const Problem& problem, std::span<const Minutes> shifts) {
  if (std::ranges::all_of(shifts, [](Minutes shift) { return shift == 0; })) {
    return std::nullopt;
  }
  Problem moved = problem;
  for (TripIndex index = 0; index < shifts.size(); ++index) {
    Trip& trip = moved.trips[index];
    trip.departs += 60 * shifts[index];
    trip.arrives += 60 * shifts[index];
    for (TripPoint& point : trip.points) {
      point.time += shifts[index];
    }
  }
  return moved;
}

}  // namespace runcut::checker
