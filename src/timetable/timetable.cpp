#include "timetable/timetable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::timetable {

text::At Stops::at(const Place& place) const {
  const auto stop = by_id.find(place.stops.empty() ? place.name : place.stops.front());
  return stop == by_id.end() ? text::At{file} : at(all[stop->second]);
}

void require_few_trips(const Timetable& timetable, std::size_t trips) {
  if (trips > limits::trips) {
    throw InputError(timetable.trips_file, 0,
                     fmt::format("the day is past the limit of {} trips", limits::trips),
                     "Plan a part of the network at a time, with --routes.");
  }
}

void add_journey(Timetable& timetable, Journey journey) {
  require_few_trips(timetable, timetable.journeys.size() + 1);
  const Trip& trip = journey.trip;
  const Seconds earliest = timetable.is_table() ? 60 * limits::earliest_table_time : 0;
  if (trip.departs < earliest || trip.arrives > 60 * limits::span) {
    throw timetable.error(
        journey,
        fmt::format("trip {} runs from {} to {}, outside the limit of {:02}:00 to {}:00",
                    text::quote(trip.id), text::format_seconds(trip.departs),
                    text::format_seconds(trip.arrives), earliest / 3600, limits::span / 60),
        trip.departs < earliest
            ? "Move it to the day before, with 24 hours added to its times, or add 24 "
              "hours to the times of every trip."
            : "Count its times from the midnight that starts its service day.");
  }
  timetable.journeys.push_back(std::move(journey));
}

void sort_journeys(Timetable& timetable) {
  std::sort(timetable.journeys.begin(), timetable.journeys.end(),
            [](const Journey& a, const Journey& b) {
              return std::tie(a.trip.departs, a.trip.arrives, a.trip.id) <
                     std::tie(b.trip.departs, b.trip.arrives, b.trip.id);
            });
}

void merge_stops(Timetable& timetable, const std::vector<std::optional<StopIndex>>& targets) {
  Stops kept{timetable.stops.file};
  std::vector<StopIndex> moved_to(targets.size());
  for (StopIndex index = 0; index < targets.size(); ++index) {
    const Stop& stop = timetable.stops.all[index];
    if (const std::optional<StopIndex> target = targets[index]; target == index) {
      moved_to[index] = kept.by_id.emplace(stop.id, kept.all.size()).first->second;
      kept.all.push_back(stop);
    } else if (target) {
      moved_to[index] = moved_to[*target];
      kept.all[moved_to[index]].passed_only &= stop.passed_only;
    }
  }
  for (Pattern& calls : timetable.patterns) {
    std::erase_if(calls, [&](const Call& call) { return !targets[call.stop]; });
    for (Call& call : calls) {
      call.stop = moved_to[call.stop];
    }
  }
  timetable.stops = std::move(kept);
}

}  // namespace runcut::timetable
