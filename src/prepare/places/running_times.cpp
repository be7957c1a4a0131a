#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "notes/notes.hpp"
#include "prepare/places/geography.hpp"
#include "prepare/places/steps.hpp"
#include "text/clock.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "timetable/paths.hpp"

namespace runcut::prepare {
namespace {

/// In km/h along straight lines, with a minute's grace for times that are rounded.
constexpr double fastest_bus = 130;
constexpr double rounding_minutes = 1;
/// Likewise, with time on top for traffic, waits and a way round that the stops do not show.
constexpr double slowest_bus = 10;
constexpr double slow_grace_minutes = 120;
/// For a trip whose distance is not known.
constexpr double longest_trip_minutes = 8 * 60;
/// Peak traffic may double a route's usual time and an empty night halve it, but no more.
constexpr double usual_time_factor = 3;
constexpr double least_excess_minutes = 55;
constexpr double least_saving_minutes = 20;
/// With fewer trips than this, the median does not say which of them is odd.
constexpr std::size_t fewest_peers = 3;

using StopPositions = std::vector<std::optional<Position>>;

StopPositions stop_positions(const Rules& rules, const Timetable& timetable) {
  const Stops& stops = timetable.stops;
  StopPositions positions;
  for (const timetable::Stop& stop : stops.all) {
    positions.push_back(stop.position);
  }
  for (const auto& [place, section] : rules.places) {
    std::vector<std::string> ids = place.stops;
    if (timetable.is_table()) {
      ids.push_back(place.name);
    }
    for (const std::string& id : ids) {
      if (const auto stop = stops.by_id.find(id); stop != stops.by_id.end() && place.position) {
        positions[stop->second] = place.position;
      }
    }
  }
  return positions;
}

struct PathLength {
  double km = 0;       ///< From stop to stop, so the road is no shorter.
  bool known = false;  ///< Whether the road is also unlikely to be many times longer.
};

PathLength path_length(const timetable::Path& path, const StopPositions& positions) {
  double km = 0;
  std::optional<Position> before;
  for (const StopIndex stop : path) {
    if (const auto position = positions[stop]) {
      km += before ? metres_between(*before, *position) / 1000 : 0;
      before = position;
    }
  }
  // A loop that is given by its two ends shows no distance.
  return {km, positions[path.front()] && positions[path.back()] && km >= 1};
}

bool is_too_fast(double km, double minutes) {
  return minutes + rounding_minutes < 60 * km / fastest_bus;
}

double running_minutes(const Trip& trip) { return (trip.arrives - trip.departs) / 60.0; }

/// By journey: the median time of its route over the same stops, if there are enough such trips.
std::vector<std::optional<double>> usual_minutes(const Timetable& timetable,
                                                 const timetable::Paths& paths) {
  const std::vector<Journey>& journeys = timetable.journeys;
  std::map<std::pair<std::string_view, std::size_t>, std::vector<TripIndex>> peers;
  for (TripIndex index = 0; index < journeys.size(); ++index) {
    peers[{journeys[index].trip.route, paths.of_journey[index]}].push_back(index);
  }
  std::vector<std::optional<double>> usual(journeys.size());
  for (auto& [key, trips] : peers) {
    const timetable::Path& path = paths.all[key.second];
    // Loops of any length look alike when only their ends are given.
    if (trips.size() < fewest_peers || (path.size() == 2 && path.front() == path.back())) {
      continue;
    }
    const auto minutes = [&](TripIndex index) { return running_minutes(journeys[index].trip); };
    const auto middle = trips.begin() + (std::ssize(trips) - 1) / 2;
    std::nth_element(trips.begin(), middle, trips.end(),
                     [&](TripIndex a, TripIndex b) { return minutes(a) < minutes(b); });
    for (const TripIndex index : trips) {
      usual[index] = minutes(*middle);
    }
  }
  return usual;
}

std::string times_of(const Trip& trip) {
  return fmt::format("{}, from {} to {}", text::quote(trip.id),
                     format_clock(text::minute_of(trip.departs)),
                     format_clock(text::minute_of(trip.arrives)));
}

struct OddTrip {
  TripIndex index = 0;
  std::string beside;  ///< What its times are held against.
};

void warn_of_odd_times(notes::Code code, std::string_view fault, const std::vector<OddTrip>& trips,
                       Timetable& timetable) {
  if (!trips.empty()) {
    const Journey& first = timetable.journeys[trips.front().index];
    notes::warn(timetable.source, code, timetable.at(first),
                "{} {} too {} to be right {}. Check the times, and the positions of the stops.",
                text::counted(trips.size(), "trip"), trips.size() == 1 ? "seems" : "seem", fault,
                notes::instance_of(trips.size(), times_of(first.trip) + trips.front().beside));
  }
}

}  // namespace

void warn_of_running_times(const Rules& rules, Timetable& timetable) {
  const timetable::Paths paths = paths_of(timetable);
  const StopPositions positions = stop_positions(rules, timetable);
  std::vector<PathLength> lengths;
  lengths.reserve(paths.all.size());
  for (const timetable::Path& path : paths.all) {
    lengths.push_back(path_length(path, positions));
  }
  const std::vector<std::optional<double>> usual_times = usual_minutes(timetable, paths);
  std::vector<OddTrip> fast;
  std::vector<OddTrip> slow;
  for (TripIndex index = 0; index < timetable.journeys.size(); ++index) {
    const Trip& trip = timetable.journeys[index].trip;
    const PathLength length = lengths[paths.of_journey[index]];
    const double minutes = running_minutes(trip);
    const double usual = usual_times[index].value_or(minutes);
    const auto distance = [&] { return fmt::format(" for {:.1f} km", length.km); };
    const auto others = [&] { return fmt::format(" where {:.0f} min is usual", usual); };
    if (is_too_fast(length.km, minutes)) {
      fast.push_back({index, distance()});
    } else if (length.known && minutes > slow_grace_minutes + 60 * length.km / slowest_bus) {
      slow.push_back({index, distance()});
    } else if (minutes > usual_time_factor * usual && minutes >= usual + least_excess_minutes) {
      slow.push_back({index, others()});
    } else if (usual_time_factor * minutes < usual && minutes + least_saving_minutes <= usual) {
      fast.push_back({index, others()});
    } else if (!length.known && minutes > longest_trip_minutes) {
      slow.push_back({index});
    }
  }
  warn_of_odd_times("fast-trips", "fast", fast, timetable);
  warn_of_odd_times("slow-trips", "slow", slow, timetable);
}

}  // namespace runcut::prepare
