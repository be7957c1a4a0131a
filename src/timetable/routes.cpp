#include <fmt/core.h>

#include <set>

#include "text/words.hpp"
#include "timetable/timetable.hpp"

namespace runcut::timetable {
namespace {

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

}  // namespace runcut::timetable
