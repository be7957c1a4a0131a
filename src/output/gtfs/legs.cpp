#include "output/gtfs/legs.hpp"

#include <algorithm>
#include <optional>

namespace runcut::output {
namespace {

/// The trip's departure or arrival, or else the relief point at that minute.
Waypoint on_trip(const Trip& trip, Minutes time, bool departing) {
  if (const TripPoint& end = departing ? trip.points.front() : trip.points.back();
      end.time == time) {
    return {end.stop, departing ? trip.departs : trip.arrives};
  }
  const auto point = std::ranges::find(trip.points, time, &TripPoint::time);
  return {point == trip.points.end() ? std::string_view() : point->stop, 60 * time, true};
}

}  // namespace

std::vector<Leg> legs_of(const Problem& problem, const PlannedBlock& block,
                         const std::vector<std::string>& yard_stops) {
  const std::span<const Row> rows = block.rows;
  std::vector<Leg> legs(rows.size());
  // Where and when the bus is next due on a trip, for each row before the last trip.
  std::vector<std::optional<Waypoint>> due(rows.size());
  for (std::size_t index = rows.size(); index-- > 0;) {
    if (const Row& row = rows[index]; row.trip) {
      const Trip& trip = problem.trips[*row.trip];
      legs[index] = {on_trip(trip, row->start, true), on_trip(trip, row->end, false)};
      due[index] = legs[index].start;
    } else if (index + 1 < rows.size()) {
      due[index] = due[index + 1];
    }
  }

  // Empty drives keep their length, so they carry the odd seconds of the trip that they serve.
  Seconds odd_seconds = due.front().value_or(Waypoint{}).time % 60;
  Waypoint at{yard_stops[rows.front().from.value_or(0)], 60 * rows.front()->start + odd_seconds};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Row& row = rows[index];
    if (row.trip) {
      odd_seconds = legs[index].end.time % 60;
    } else {
      Waypoint end{at.stop, 60 * row->end + odd_seconds};
      if (const std::optional<Waypoint>& next = due[index]) {
        const bool last = rows[index + 1].trip.has_value();
        end.stop = last || runs_empty(row->kind) ? next->stop : at.stop;
        end.time = std::max(at.time, last ? next->time : std::min(end.time, next->time));
      } else if (row->kind == ActivityKind::pull_in) {
        end.stop = yard_stops[row.to.value_or(0)];
      }
      legs[index] = {{at.stop, at.time}, end};
    }
    at = legs[index].end;
  }
  return legs;
}

}  // namespace runcut::output
