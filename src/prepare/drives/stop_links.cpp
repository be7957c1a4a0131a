#include "prepare/drives/stop_links.hpp"

#include <map>
#include <utility>

#include "prepare/places/geography.hpp"
#include "timetable/paths.hpp"

namespace runcut::prepare {
namespace {

/// A link as the trips so far have run it.
struct LinkTotal {
  double metres = 0;
  double minutes = 0;
  double trips = 0;
};

using LinkTotals = std::map<std::pair<StopIndex, StopIndex>, LinkTotal>;

/// A stop of a path that has a position.
struct Waypoint {
  StopIndex stop = 0;
  double metres = 0;          ///< Along the path.
  LinkTotal* link = nullptr;  ///< From the waypoint before; null for the first.
};

std::vector<Waypoint> waypoints_of(const timetable::Path& path, const Stops& stops,
                                   LinkTotals& totals) {
  std::vector<Waypoint> way;
  std::optional<Position> before;
  for (const StopIndex stop : path) {
    const std::optional<Position>& position = stops.all[stop].position;
    if (position && before) {
      LinkTotal& link = totals[{way.back().stop, stop}];
      link.metres = metres_between(*before, *position);
      way.push_back({stop, way.back().metres + link.metres, &link});
    } else if (position) {
      way.push_back({stop});
    }
    before = position ? position : before;
  }
  return way;
}

/// A waypoint at which a trip has a time.
struct Timing {
  std::size_t waypoint = 0;
  double minutes = 0;
};

/// Each is later than the one before. Of several stops in the same minute only one is kept, so
/// that rounding makes no link free.
std::vector<Timing> timings_of(const timetable::Pattern& calls, const std::vector<Waypoint>& way,
                               const Stops& stops) {
  std::vector<Timing> timings;
  std::size_t next = 0;
  for (const timetable::Call& call : calls) {
    if (!stops.all[call.stop].position) {
      continue;
    }
    while (way[next].stop != call.stop) {
      ++next;
    }
    const Timing timing{next++, call.offset / 60.0};
    if (timings.empty() || timing.minutes > timings.back().minutes) {
      timings.push_back(timing);
    } else if (next == way.size()) {
      timings.back().waypoint = timing.waypoint;
    }
  }
  return timings;
}

void add_trip_to_links(const std::vector<Timing>& timings, const std::vector<Waypoint>& way) {
  for (std::size_t index = 1; index < timings.size(); ++index) {
    const auto [first, departs] = timings[index - 1];
    const auto [last, arrives] = timings[index];
    const double metres = way[last].metres - way[first].metres;
    for (std::size_t stop = first + 1; metres > 0 && stop <= last; ++stop) {
      LinkTotal& link = *way[stop].link;
      link.minutes += (arrives - departs) * link.metres / metres;
      ++link.trips;
    }
  }
}

}  // namespace

StopLinks measure_stop_links(const Timetable& timetable) {
  const timetable::Paths paths = timetable::paths_of(timetable);
  LinkTotals totals;
  std::vector<std::vector<Waypoint>> ways;
  ways.reserve(paths.all.size());
  for (const timetable::Path& path : paths.all) {
    ways.push_back(waypoints_of(path, timetable.stops, totals));
  }
  for (std::size_t index = 0; index < timetable.journeys.size(); ++index) {
    const std::vector<Waypoint>& way = ways[paths.of_journey[index]];
    const std::vector<Timing> timings =
        timings_of(timetable.patterns[timetable.journeys[index].pattern], way, timetable.stops);
    if (timings.size() > 1 && is_speed_of_a_bus(way[timings.back().waypoint].metres -
                                                    way[timings.front().waypoint].metres,
                                                timings.back().minutes - timings.front().minutes)) {
      add_trip_to_links(timings, way);
    }
  }
  StopLinks links;
  double minutes = 0;
  double metres = 0;
  for (const auto& [ends, total] : totals) {
    if (total.trips > 0) {
      links.all.push_back({ends.first, ends.second, total.metres, total.minutes / total.trips});
      minutes += total.minutes;
      metres += total.metres * total.trips;
    }
  }
  links.minutes_a_metre = metres > 0 ? minutes / metres : 0;
  return links;
}

}  // namespace runcut::prepare
