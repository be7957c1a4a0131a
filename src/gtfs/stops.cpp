#include <fmt/core.h>

#include <cmath>
#include <tuple>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

void read_position(std::string_view lat, std::string_view lon, timetable::Stop& stop) {
  const auto north = text::parse_number(lat);
  const auto east = text::parse_number(lon);
  if (!north || !east || std::abs(*north) > 90 || std::abs(*east) > 180) {
    stop.unreadable_position =
        fmt::format("stop_lat is {} and stop_lon is {}", text::quote(lat), text::quote(lon));
  } else if (const Position position{*north, *east}; position != Position{}) {
    // Exporters write 0, 0 for a stop that was never surveyed.
    stop.position = position;
  }
}

}  // namespace

Stops read_stops(const Feed& feed, Source& source) {
  text::Table table(feed.open("stops.txt"), {"stop_id"});
  const auto id = table.column("stop_id");
  const auto name = table.column("stop_name");
  const auto parent = table.column("parent_station");
  const auto lat = table.column("stop_lat");
  const auto lon = table.column("stop_lon");
  Stops stops{.file = table.file()};
  while (table.next_kept()) {
    timetable::Stop stop{std::string(table.name(id)), std::string(table.label(name)),
                         std::string(table.label(parent)), std::nullopt, table.line()};
    if (!table[lat].empty() || !table[lon].empty()) {
      read_position(table[lat], table[lon], stop);
    }
    const auto [known, fresh] = stops.by_id.emplace(stop.id, stops.all.size());
    if (fresh) {
      stops.all.push_back(std::move(stop));
    } else if (const timetable::Stop& first = stops.all[known->second];
               std::tie(first.name, first.parent, first.position) !=
               std::tie(stop.name, stop.parent, stop.position)) {
      throw table.error(
          fmt::format("stop_id {} is also on line {}", text::quote(stop.id), first.line),
          "Give each stop an id of its own.");
    }
  }
  notes::note_repairs(table, source);
  return stops;
}

void require_readable_terminals(Timetable& timetable) {
  const Stops& stops = timetable.stops;
  for (const Journey& journey : timetable.journeys) {
    const timetable::Pattern& calls = timetable.patterns[journey.pattern];
    for (const timetable::Call& end : {calls.front(), calls.back()}) {
      if (const timetable::Stop& stop = stops.all[end.stop]; !stop.unreadable_position.empty()) {
        throw InputError(stops.file, stop.line, stop.unreadable_position,
                         "Write degrees: a number from -90 to 90, and one from -180 to 180.");
      }
    }
  }
  notes::Tally unreadable;
  for (const timetable::Stop& stop : stops.all) {
    if (!stop.unreadable_position.empty()) {
      unreadable.add(stop.id, stops.at(stop));
    }
  }
  unreadable.warn(timetable.source, "unreadable-position", "Took no position for", "stop",
                  "whose stop_lat or stop_lon cannot be read");
}

}  // namespace runcut::gtfs
