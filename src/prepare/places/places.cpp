#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "notes/notes.hpp"
#include "prepare/places/geography.hpp"
#include "prepare/places/steps.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

InputError unknown_stop(const std::string& id, const Stated<Place>& stated, const Stops& stops) {
  std::vector<std::string> so_named;
  for (const timetable::Stop& stop : stops.all) {
    if (text::fold(stop.name) == text::fold(id)) {
      so_named.push_back(text::quote(stop.id));
    }
  }
  return key_error(stated.section, "stops",
                   fmt::format("stop {} of place {} is not in {}", text::quote(id),
                               text::quote(stated.value.name), stops.file.filename().string()),
                   so_named.empty()
                       ? text::suggest(id, text::names_of(stops.all, &timetable::Stop::id))
                       : fmt::format("Write the id: {}.", text::list(so_named)));
}

void assign_listed_stops(const Stated<Place>& stated, const Stops& stops, PlaceMap& map) {
  const PlaceIndex place = map.places.size() - 1;
  for (const std::string& id : stated.value.stops) {
    const auto stop = stops.by_id.find(id);
    if (stop == stops.by_id.end()) {
      throw unknown_stop(id, stated, stops);
    }
    const std::optional<PlaceIndex> home = map.of_stop[stop->second];
    if (!home) {
      map.assign(stop->second, place, stops);
    } else if (*home != place) {
      throw key_error(
          stated.section, "stops",
          fmt::format("stop {} is in both {} and {}", text::quote(id),
                      text::quote(map.places[*home].name), text::quote(stated.value.name)),
          "Keep it in one place.");
    }
  }
}

/// A stop that the rules put elsewhere stays there. To list a station is to ask for all its stops,
/// but to list a stop at which trips call is not to ask for far ones that name it as their parent.
void assign_platforms(const Stops& stops, PlaceMap& map, Source& source) {
  std::map<std::string_view, std::pair<StopIndex, PlaceIndex>> platforms;
  notes::Tally far;
  for (StopIndex index = 0; index < stops.all.size(); ++index) {
    const timetable::Stop& stop = stops.all[index];
    const auto parent = stops.by_id.find(stop.parent);
    if (map.of_stop[index] || parent == stops.by_id.end()) {
      continue;
    }
    const std::optional<PlaceIndex> place = map.of_stop[parent->second];
    if (!place) {
      continue;
    }
    const bool at_station = map.stations.of_stop[index].has_value();
    if (!map.stations.called_at[parent->second]) {
      platforms.try_emplace(stop.id, index, *place);
      if (!at_station && map.stations.called_at[index]) {
        far.add(stop.id, stops.at(stop));
      }
    } else if (at_station &&
               Extent().with(stop.position).with(stops.all[parent->second].position).metres() <=
                   widest_station_metres) {
      platforms.try_emplace(stop.id, index, *place);
    }
  }
  for (const auto& [id, platform] : platforms) {
    map.assign(platform.first, platform.second, stops);
  }
  far.warn(source, "doubtful-station", "A station that the rules list brings into its place",
           "stop", "that may lie far from its others",
           "Buses need no time within a place: give a far stop a [[place]] of its own, with its id "
           "under stops.");
}

/// With no table of deadheads, a terminal without a position is of no use until the rules give it
/// one, so a place that has its name and a position means it. Two such terminals may be far apart.
void assign_by_name(const Timetable& timetable, PlaceMap& map) {
  const Stops& stops = timetable.stops;
  std::map<std::string_view, std::set<StopIndex>> lost;
  for (const Journey& journey : timetable.journeys) {
    const timetable::Pattern& calls = timetable.patterns[journey.pattern];
    for (const StopIndex stop : {calls.front().stop, calls.back().stop}) {
      if (!map.of_stop[stop] && !stops.all[stop].position && !map.stations.of_stop[stop]) {
        lost[stops.all[stop].name].insert(stop);
      }
    }
  }
  for (PlaceIndex index = 0; index < map.places.size(); ++index) {
    const Place& place = map.places[index];
    const auto named = lost.find(place.name);
    if (place.kind == PlaceKind::stop && place.stops.empty() && place.position &&
        named != lost.end() && named->second.size() == 1) {
      map.assign(*named->second.begin(), index, stops);
    }
  }
}

}  // namespace

void PlaceMap::assign(StopIndex stop, PlaceIndex place, const Stops& stops) {
  of_stop[stop] = place;
  places[place].stops.push_back(stops.all[stop].id);
  if (!places[place].position) {
    places[place].position = stops.all[stop].position;
  }
}

PlaceMap listed_places(const Rules& rules, Timetable& timetable) {
  const Stops& stops = timetable.stops;
  PlaceMap map{.of_stop = std::vector<std::optional<PlaceIndex>>(stops.all.size()),
               .stations = stations_of(timetable)};
  for (Stated<Place> stated : rules.places) {
    Place& place = stated.value;
    if (timetable.is_table() && stops.by_id.contains(place.name)) {
      if (place.kind != PlaceKind::stop) {
        throw key_error(stated.section, "kind",
                        fmt::format("{} is a garage or parking lot, and a trip calls there",
                                    text::quote(place.name)),
                        "Give the stop a name of its own, with deadheads of 0 minutes.");
      }
      place.stops.push_back(place.name);
    }
    map.places.push_back(place);
    map.places.back().stops.clear();
    assign_listed_stops(stated, stops, map);
    if (!timetable.is_table() && place.kind == PlaceKind::stop && !place.position &&
        !stated.section.has("stops")) {
      map.only_named.emplace(text::fold(place.name), map.places.size() - 1);
    }
  }
  assign_platforms(stops, map, timetable.source);
  if (!timetable.is_table() && rules.fleet.value.deadheads.empty()) {
    assign_by_name(timetable, map);
  }
  return map;
}

std::string unused_name(std::string wanted, const std::vector<Place>& places) {
  std::replace_if(
      wanted.begin(), wanted.end(),
      [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == '\x7F'; }, ' ');
  wanted = std::string(text::trim(wanted));
  wanted = wanted.empty() ? "Stop" : wanted;
  std::set<std::string_view> alike;
  for (const Place& place : places) {
    if (place.name.starts_with(wanted)) {
      alike.insert(place.name);
    }
  }
  std::string name = wanted;
  for (int number = 2; alike.contains(name); ++number) {
    name = fmt::format("{} ({})", wanted, number);
  }
  return name;
}

}  // namespace runcut::prepare
