#include <fmt/core.h>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

/// Of the extended types, the 200s are coaches, the 700s buses and 800 is a trolleybus.
timetable::Mode mode_of(std::int64_t route_type) {
  if (route_type < 0 || route_type > 9999) {
    return timetable::Mode::unreadable;
  }
  if (route_type == 11 || route_type == 800) {
    return timetable::Mode::trolleybus;
  }
  return route_type == 3 || route_type / 100 == 2 || route_type / 100 == 7 ? timetable::Mode::bus
                                                                           : timetable::Mode::other;
}

}  // namespace

std::vector<Route> read_routes(const Feed& feed, Source& source) {
  text::Table table(feed.open("routes.txt"), {"route_id", "route_type"});
  const auto id = table.column("route_id");
  const auto type = table.column("route_type");
  const auto short_name = table.column("route_short_name");
  const auto long_name = table.column("route_long_name");
  const auto colour = table.column("route_color");
  const auto text_colour = table.column("route_text_color");
  std::vector<Route> routes;
  text::ByName<std::size_t> lines;
  while (table.next_kept()) {
    const auto [first, fresh] = lines.emplace(table.name(id), table.line());
    if (!fresh) {
      throw table.error(
          fmt::format("route_id {} is also on line {}", text::quote(table[id]), first->second),
          "Give each route one row and an id of its own.");
    }
    const std::int64_t code = text::parse_integer(table[type]).value_or(-1);
    routes.push_back({.id = first->first,
                      .short_name = std::string(table.label(short_name)),
                      .long_name = std::string(table.label(long_name)),
                      .mode = mode_of(code),
                      .booked = code == 715 || code == 717,
                      .colour = std::string(table[colour]),
                      .text_colour = std::string(table[text_colour]),
                      .at = table.at()});
  }
  notes::note_repairs(table, source);
  return routes;
}

void note_unreadable_routes(const std::vector<Route>& routes, Source& source) {
  notes::Tally unreadable;
  for (const Route& route : routes) {
    if (route.mode == timetable::Mode::unreadable && !route.wanted) {
      unreadable.add(route.id, route.at);
    }
  }
  unreadable.warn(source, "unreadable-route-type", "Left out", "route",
                  "whose route_type cannot be read", "For a bus route, write 3 in routes.txt.");
}

}  // namespace runcut::gtfs
