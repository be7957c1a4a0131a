#include "gtfs/stops.hpp"

#include <fmt/core.h>

#include <tuple>
#include <utility>

#include "gtfs/notes.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {

Stops read_stops(const Feed& feed, Source& source) {
  text::Table table(feed.open("stops.txt"), {"stop_id"});
  const auto id = table.column("stop_id");
  const auto name = table.column("stop_name");
  const auto parent = table.column("parent_station");
  const auto lat = table.column("stop_lat");
  const auto lon = table.column("stop_lon");
  Stops stops{.file = table.file()};
  while (table.next_kept()) {
    Stop stop{std::string(table.name(id)), std::string(table.label(name)),
              std::string(table.label(parent)), std::nullopt, table.line()};
    if (!table[lat].empty() || !table[lon].empty()) {
      const Position position{table.number(lat, -90, 90), table.number(lon, -180, 180)};
      // Exporters write 0, 0 for a stop that was never surveyed.
      stop.position = position == Position{} ? std::nullopt : std::optional(position);
    }
    const auto [known, fresh] = stops.by_id.emplace(stop.id, stops.all.size());
    if (fresh) {
      stops.all.push_back(std::move(stop));
    } else if (const Stop& first = stops.all[known->second];
               std::tie(first.name, first.parent, first.position) !=
               std::tie(stop.name, stop.parent, stop.position)) {
      throw table.error(
          fmt::format("stop_id {} is also on line {}", text::quote(stop.id), first.line),
          "Give each stop an id of its own.");
    }
  }
  note_encoding(table, source);
  return stops;
}

}  // namespace runcut::gtfs
