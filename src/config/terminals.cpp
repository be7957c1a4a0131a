#include "config/terminals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "config/geography.hpp"
#include "gtfs/notes.hpp"
#include "text/limits.hpp"

namespace runcut::config {
namespace {

/// The busiest first, so that it names its place and the others gather round it. Measuring from one
/// stop keeps a street of close stops from chaining into one long place.
std::vector<gtfs::StopIndex> unplaced_terminals(const gtfs::Timetable& timetable,
                                                const PlaceMap& map) {
  std::map<gtfs::StopIndex, std::size_t> uses;
  for (const gtfs::Journey& journey : timetable.journeys) {
    ++uses[timetable.patterns[journey.pattern].front().stop];
    ++uses[timetable.patterns[journey.pattern].back().stop];
  }
  std::vector<gtfs::StopIndex> terminals;
  for (const auto& [stop, count] : uses) {
    if (!map.of_stop[stop]) {
      terminals.push_back(stop);
    }
  }
  const std::vector<gtfs::Stop>& stops = timetable.stops.all;
  std::sort(terminals.begin(), terminals.end(), [&](gtfs::StopIndex a, gtfs::StopIndex b) {
    return std::tie(uses[b], stops[a].id) < std::tie(uses[a], stops[b].id);
  });
  return terminals;
}

std::optional<PlaceIndex> place_near(std::optional<Position> position,
                                     const std::vector<Place>& places) {
  std::optional<PlaceIndex> nearest;
  double least = same_place_metres;
  for (PlaceIndex index = 0; position && index < places.size(); ++index) {
    if (places[index].kind == PlaceKind::stop && places[index].position) {
      const double metres = metres_between(*position, *places[index].position);
      if (metres < least) {
        least = metres;
        nearest = index;
      }
    }
  }
  return nearest;
}

PlaceIndex add_place(const std::string& name, const gtfs::Timetable& timetable, PlaceMap& map) {
  if (map.places.size() >= limits::places) {
    throw InputError(timetable.trips_file, 0,
                     fmt::format("the day is past the limit of {} places", limits::places),
                     "Plan a part of the network at a time, with --routes.");
  }
  map.places.push_back({.name = unused_name(name, map.places)});
  return map.places.size() - 1;
}

}  // namespace

std::size_t group_terminals(const gtfs::Timetable& timetable, PlaceMap& map) {
  const gtfs::Stops& stops = timetable.stops;
  text::ByName<PlaceIndex> of_station;
  for (gtfs::StopIndex index = 0; index < stops.all.size(); ++index) {
    if (const auto place = map.of_stop[index]; place && !stops.all[index].parent.empty()) {
      PlaceIndex& first = of_station.emplace(stops.all[index].parent, *place).first->second;
      first = std::min(first, *place);
    }
  }
  const std::vector<gtfs::StopIndex> terminals = unplaced_terminals(timetable, map);
  for (const gtfs::StopIndex index : terminals) {
    const gtfs::Stop& stop = stops.all[index];
    const auto parent = stops.by_id.find(stop.parent);
    const gtfs::Stop& station = parent == stops.by_id.end() ? stop : stops.all[parent->second];
    const std::optional<Position> position = stop.position ? stop.position : station.position;
    const auto sibling = of_station.find(stop.parent);
    auto place = sibling != of_station.end() ? sibling->second : place_near(position, map.places);
    if (!place) {
      const std::string& name = station.name.empty() ? stop.name : station.name;
      place = add_place(name.empty() ? stop.id : name, timetable, map);
      map.places[*place].position = position;
    }
    map.assign(index, *place, stops);
    if (!stop.parent.empty()) {
      of_station.emplace(stop.parent, *place);
    }
  }
  return terminals.size();
}

void name_places(const Rules& rules, gtfs::Timetable& timetable, PlaceMap& map) {
  const gtfs::Stops& stops = timetable.stops;
  for (const auto& [name, stop] : std::map(stops.by_id.begin(), stops.by_id.end())) {
    if (!map.of_stop[stop]) {
      map.assign(stop, add_place(name, timetable, map), stops);
    }
  }
  gtfs::Tally overruled;
  for (const gtfs::Journey& journey : timetable.journeys) {
    const gtfs::Pattern& calls = timetable.patterns[journey.pattern];
    if (calls.size() > 2) {
      const PlaceIndex place = *map.of_stop[calls[1].stop];
      if (place >= rules.places.size() || !rules.places[place].section.has("relief")) {
        map.places[place].relief = Relief::any;
      } else if (map.places[place].relief != Relief::any) {
        overruled.add(journey.trip.id);
      }
    }
  }
  overruled.warn(timetable.source, "Ignored the relief of", "trip",
                 R"(at a place whose relief is not "any" in the rules)");
  for (Place& place : map.places) {
    place.stops.clear();  // They are names here, not GTFS ids.
  }
}

}  // namespace runcut::config
