#include "config/places.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "config/values.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

InputError unknown_stop(const std::string& id, const Stated<Place>& stated,
                        const gtfs::Stops& stops) {
  std::vector<std::string> so_named;
  for (const gtfs::Stop& stop : stops.all) {
    if (text::fold(stop.name) == text::fold(id)) {
      so_named.push_back(text::quote(stop.id));
    }
  }
  return key_error(stated.section, "stops",
                   fmt::format("stop {} of place {} is not in {}", text::quote(id),
                               text::quote(stated.value.name), stops.file.filename().string()),
                   so_named.empty() ? text::suggest(id, text::names_of(stops.all, &gtfs::Stop::id))
                                    : fmt::format("Write the id: {}.", text::list(so_named)));
}

void assign_listed_stops(const Stated<Place>& stated, const gtfs::Stops& stops, PlaceMap& map) {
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

/// A stop that the rules put elsewhere stays there.
void assign_platforms(const gtfs::Stops& stops, PlaceMap& map) {
  std::set<std::pair<std::string_view, gtfs::StopIndex>> platforms;
  for (gtfs::StopIndex index = 0; index < stops.all.size(); ++index) {
    const auto station = stops.by_id.find(stops.all[index].parent);
    if (!map.of_stop[index] && station != stops.by_id.end() && map.of_stop[station->second]) {
      platforms.emplace(stops.all[index].id, index);
    }
  }
  for (const auto& [id, index] : platforms) {
    map.assign(index, *map.of_stop[stops.by_id.at(stops.all[index].parent)], stops);
  }
}

}  // namespace

void PlaceMap::assign(gtfs::StopIndex stop, PlaceIndex place, const gtfs::Stops& stops) {
  of_stop[stop] = place;
  places[place].stops.push_back(stops.all[stop].id);
  if (!places[place].position) {
    places[place].position = stops.all[stop].position;
  }
}

PlaceMap listed_places(const Rules& rules, const gtfs::Timetable& timetable) {
  const gtfs::Stops& stops = timetable.stops;
  PlaceMap map{.of_stop = std::vector<std::optional<PlaceIndex>>(stops.all.size())};
  for (Stated<Place> stated : rules.places) {
    Place& place = stated.value;
    if (timetable.source.feed.empty() && stops.by_id.contains(place.name)) {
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
  }
  assign_platforms(stops, map);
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

}  // namespace runcut::config
