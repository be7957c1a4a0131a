#include "gtfs/routes.hpp"

#include <fmt/core.h>

#include <set>

#include "gtfs/notes.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

/// Of the extended types, the 200s are coaches, the 700s buses and 800 is a trolleybus.
Mode mode_of(std::int64_t route_type) {
  if (route_type < 0 || route_type > 9999) {
    return Mode::unreadable;
  }
  if (route_type == 11 || route_type == 800) {
    return Mode::trolleybus;
  }
  return route_type == 3 || route_type / 100 == 2 || route_type / 100 == 7 ? Mode::bus
                                                                           : Mode::other;
}

struct NamedRoutes {
  std::vector<std::size_t> indices;
  bool as_fleet = false;
};

NamedRoutes find_routes(const std::vector<Route>& routes, std::string_view written,
                        const std::filesystem::path& file, std::size_t line) {
  const std::string_view name = text::trim(written);
  NamedRoutes found;
  const auto find = [&](auto matches) {
    for (std::size_t index = 0; index < routes.size(); ++index) {
      if (matches(routes[index])) {
        found.indices.push_back(index);
      }
    }
    return !found.indices.empty();
  };
  if (find([&](const Route& route) { return route.id == name; }) ||
      find([&](const Route& route) { return !name.empty() && route.short_name == name; })) {
    return found;
  }
  found.as_fleet = find([&](const Route& route) {
    return (route.mode == Mode::bus && name == "bus") ||
           (route.mode == Mode::trolleybus && name == "trolleybus");
  });
  if (!found.as_fleet) {
    std::set<std::string> known;
    for (const Route& route : routes) {
      known.insert({route.id, route.short_name});
    }
    known.erase("");
    throw InputError(
        file, line, fmt::format("the timetable has no route {}", text::quote(name)),
        text::suggest(name, std::vector(known.begin(), known.end())) +
            (name.find(',') != std::string::npos ? " Several are a list, such as [1, 2]." : ""));
  }
  return found;
}

}  // namespace

std::vector<Route> read_routes(const Feed& feed, Source& source) {
  text::Table table(feed.open("routes.txt"), {"route_id", "route_type"});
  const auto id = table.column("route_id");
  const auto type = table.column("route_type");
  const auto short_name = table.column("route_short_name");
  const auto long_name = table.column("route_long_name");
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
    routes.push_back({first->first, std::string(table.label(short_name)),
                      std::string(table.label(long_name)), mode_of(code),
                      code == 715 || code == 717});
  }
  note_repairs(table, source);
  return routes;
}

void select_routes(std::vector<Route>& routes, const Selection& selection) {
  if (selection.routes.empty()) {
    for (Route& route : routes) {
      route.wanted = route.mode == Mode::bus || route.mode == Mode::trolleybus;
    }
  }
  for (const std::string& name : selection.routes) {
    const NamedRoutes found =
        find_routes(routes, name, selection.routes_file, selection.routes_line);
    for (const std::size_t index : found.indices) {
      routes[index].wanted = true;
      routes[index].named = routes[index].named || !found.as_fleet;
    }
  }
}

std::vector<std::string> route_ids(const std::vector<Route>& routes, std::string_view name,
                                   const std::filesystem::path& file, std::size_t line) {
  return text::names_of(find_routes(routes, name, file, line).indices,
                        [&](std::size_t index) { return routes[index].id; });
}

void note_unreadable_routes(const std::vector<Route>& routes, Source& source) {
  Tally unreadable;
  for (const Route& route : routes) {
    if (route.mode == Mode::unreadable && !route.wanted) {
      unreadable.add(route.id);
    }
  }
  unreadable.warn(source, "Left out", "route", "whose route_type cannot be read",
                  "For a bus route, write 3 in routes.txt.");
}

}  // namespace runcut::gtfs
