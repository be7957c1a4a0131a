#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "prepare/places/geography.hpp"
#include "prepare/places/steps.hpp"
#include "timetable/paths.hpp"

namespace runcut::prepare {
namespace {

/// The parents within which some trip runs its whole way from one stop to another, and for longer
/// than it takes to cross a station.
std::set<std::string_view> parents_of_whole_trips(const Timetable& timetable,
                                                  const timetable::Paths& paths) {
  constexpr Seconds longest_crossing = 5 * 60;
  std::set<std::size_t> long_paths;
  for (TripIndex index = 0; index < timetable.journeys.size(); ++index) {
    if (const Trip& trip = timetable.journeys[index].trip;
        trip.arrives - trip.departs > longest_crossing) {
      long_paths.insert(paths.of_journey[index]);
    }
  }
  const std::vector<timetable::Stop>& stops = timetable.stops.all;
  std::set<std::string_view> parents;
  for (const std::size_t index : long_paths) {
    const timetable::Path& path = paths.all[index];
    const std::string& parent = stops[path.front()].parent;
    const auto within = [&](StopIndex stop) {
      return stops[stop].parent == parent || stops[stop].id == parent;
    };
    if (std::all_of(path.begin(), path.end(), within) &&
        std::adjacent_find(path.begin(), path.end(), std::not_equal_to()) != path.end()) {
      parents.insert(parent);
    }
  }
  return parents;
}

/// Of stops too far apart for one station, those round its middle if they are the majority: the
/// rest are strays. With no such majority the parent is a placeholder or a district.
std::vector<StopIndex> without_strays(std::vector<StopIndex> children,
                                      const std::vector<timetable::Stop>& stops) {
  std::vector<Position> positions;
  for (const StopIndex child : children) {
    if (const auto position = stops[child].position) {
      positions.push_back(*position);
    }
  }
  const Position centre = centre_of(positions);
  std::erase_if(children, [&](StopIndex child) {
    const auto position = stops[child].position;
    return !position || metres_between(*position, centre) > widest_station_metres / 2;
  });
  return 2 * children.size() > positions.size() ? children : std::vector<StopIndex>();
}

}  // namespace

Stations stations_of(const Timetable& timetable) {
  const std::vector<timetable::Stop>& stops = timetable.stops.all;
  Stations stations{std::vector<std::optional<StopIndex>>(stops.size()),
                    std::vector<bool>(stops.size())};
  const timetable::Paths paths = timetable::paths_of(timetable);
  for (const timetable::Path& path : paths.all) {
    for (const StopIndex stop : path) {
      stations.called_at[stop] = true;
    }
  }
  std::map<StopIndex, std::vector<StopIndex>> families;
  for (StopIndex index = 0; index < stops.size(); ++index) {
    if (const auto parent = timetable.stops.by_id.find(stops[index].parent);
        parent != timetable.stops.by_id.end()) {
      families[parent->second].push_back(index);
    }
  }
  const std::set<std::string_view> crossed = parents_of_whole_trips(timetable, paths);
  for (auto& [station, children] : families) {
    Extent extent;
    for (const StopIndex child : children) {
      extent = extent.with(stops[child].position);
    }
    if (extent.metres() > widest_station_metres) {
      children = without_strays(children, stops);
    } else if (crossed.contains(stops[station].id) ||
               extent.with(stops[station].position).metres() > widest_station_metres) {
      // A stop without a position has only the feed's word, and here that word is in doubt.
      std::erase_if(children, [&](StopIndex child) { return !stops[child].position; });
    }
    for (const StopIndex child : children) {
      stations.of_stop[child] = station;
    }
  }
  return stations;
}

}  // namespace runcut::prepare
