#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "notes/notes.hpp"
#include "prepare/places/geography.hpp"
#include "prepare/places/steps.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// The busiest first, so that it names its place and the others gather round it. Measuring from one
/// stop keeps a street of close stops from chaining into one long place.
std::vector<StopIndex> unplaced_terminals(const Timetable& timetable, const PlaceMap& map) {
  std::map<StopIndex, std::size_t> uses;
  for (const Journey& journey : timetable.journeys) {
    ++uses[timetable.patterns[journey.pattern].front().stop];
    ++uses[timetable.patterns[journey.pattern].back().stop];
  }
  std::vector<StopIndex> terminals;
  for (const auto& [stop, count] : uses) {
    if (!map.of_stop[stop]) {
      terminals.push_back(stop);
    }
  }
  const std::vector<timetable::Stop>& stops = timetable.stops.all;
  std::sort(terminals.begin(), terminals.end(), [&](StopIndex a, StopIndex b) {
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

PlaceIndex add_place(const std::string& name, const Timetable& timetable, PlaceMap& map) {
  if (map.places.size() >= limits::places) {
    throw InputError(timetable.trips_file, 0,
                     fmt::format("the day is past the limit of {} places", limits::places),
                     "Plan a part of the network at a time, with --routes.");
  }
  map.places.push_back({.name = unused_name(name, map.places)});
  return map.places.size() - 1;
}

/// What the feed's stations did and did not do for the terminals.
class StationNotes {
 public:
  void add(const timetable::Stop& stop, const Stops& stops, bool at_station) {
    if (at_station && !stop.position) {
      trusted_.add(stop.id, stops.at(stop));
    } else if (!at_station && !stop.parent.empty()) {
      if (stops.by_id.contains(stop.parent)) {
        apart_.add(stop.id, stops.at(stop));
      } else {
        unlisted_.add(stop.parent, stops.at(stop));
      }
    }
  }

  void warn(Source& source) const {
    const char* const join = "To make stops one place, list their ids under stops in a [[place]].";
    unlisted_.warn(source, "doubtful-station", "Ignored the parent_station of", "terminal",
                   "because stops.txt does not list it", join);
    apart_.warn(source, "doubtful-station", "Ignored the parent_station of", "terminal",
                "because its stops do not lie together", join);
    trusted_.warn(source, "doubtful-station", "Relied on parent_station alone for", "terminal",
                  "without a position",
                  "If one lies elsewhere, give it stop_lat and stop_lon in stops.txt.");
  }

 private:
  notes::Tally unlisted_;
  notes::Tally apart_;
  notes::Tally trusted_;
};

/// The first place of the rules that holds a stop of each station.
std::map<StopIndex, PlaceIndex> places_of_stations(const PlaceMap& map) {
  std::map<StopIndex, PlaceIndex> of_station;
  for (StopIndex index = 0; index < map.of_stop.size(); ++index) {
    const auto place = map.of_stop[index];
    if (const auto station = map.stations.of_stop[index]; place && station) {
      PlaceIndex& first = of_station.emplace(*station, *place).first->second;
      first = std::min(first, *place);
    }
  }
  return of_station;
}

}  // namespace

void group_terminals(Timetable& timetable, PlaceMap& map) {
  const std::size_t listed = map.places.size();
  const Stops& stops = timetable.stops;
  std::map<StopIndex, PlaceIndex> of_station = places_of_stations(map);
  // Of the terminals gathered here. It keeps neighbouring stations from chaining into one place.
  std::map<PlaceIndex, Extent> extents;
  StationNotes notes;
  const std::vector<StopIndex> terminals = unplaced_terminals(timetable, map);
  for (const StopIndex index : terminals) {
    const timetable::Stop& stop = stops.all[index];
    bool at_station = map.stations.of_stop[index].has_value();
    const StopIndex parent = map.stations.of_stop[index].value_or(index);
    std::optional<PlaceIndex> place;
    if (const auto sibling = of_station.find(parent); at_station && sibling != of_station.end()) {
      const Extent extent = extents[sibling->second].with(stop.position);
      at_station = !stop.position || extent.metres() <= widest_station_metres + same_place_metres;
      if (at_station) {
        place = sibling->second;
      }
    }
    const timetable::Stop& station = at_station ? stops.all[parent] : stop;
    const std::optional<Position> position = stop.position ? stop.position : station.position;
    place = place ? place : place_near(position, map.places);
    if (!place) {
      const std::string& name = station.name.empty() ? stop.name : station.name;
      const auto meant = map.only_named.extract(text::fold(name));
      place = meant ? meant.mapped() : add_place(name.empty() ? stop.id : name, timetable, map);
      map.places[*place].position = position;
    }
    map.assign(index, *place, stops);
    extents[*place] = extents[*place].with(stop.position);
    if (at_station) {
      of_station.emplace(parent, *place);
    }
    notes.add(stop, stops, at_station);
  }
  notes.warn(timetable.source);
  if (!terminals.empty()) {
    notes::assume(timetable.source, "Terminals{} are grouped by station and within {} m: {}, {}.",
                  listed == 0 ? "" : " that the rules do not list", same_place_metres,
                  text::counted(terminals.size(), "stop"),
                  text::counted(map.places.size() - listed, "new place"));
  }
}

void name_places(const Rules& rules, Timetable& timetable, PlaceMap& map) {
  const Stops& stops = timetable.stops;
  for (const auto& [name, stop] : std::map(stops.by_id.begin(), stops.by_id.end())) {
    if (!map.of_stop[stop]) {
      map.assign(stop, add_place(name, timetable, map), stops);
    }
  }
  std::vector<bool> open;
  for (const Place& place : map.places) {
    const Stated<Place>* const stated = rules.listed(place);
    open.push_back(stated == nullptr || !stated->section.has("relief"));
  }
  notes::Tally overruled;
  for (const Journey& journey : timetable.journeys) {
    const timetable::Pattern& calls = timetable.patterns[journey.pattern];
    if (calls[1].relief) {
      const PlaceIndex place = *map.of_stop[calls[1].stop];
      if (open[place]) {
        map.places[place].relief = Relief::any;
      } else if (map.places[place].relief != Relief::any) {
        overruled.add(journey.trip.id, timetable.at(journey));
      }
    }
  }
  overruled.warn(timetable.source, "ignored-relief", "Ignored the relief of", "trip",
                 R"(at a place whose relief is not "any" in the rules)");
  for (Place& place : map.places) {
    place.stops.clear();  // They are names here, not GTFS ids.
  }
}

}  // namespace runcut::prepare
