#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

using RouteIds = std::set<std::string>;

/// Of the routes that have a trip in the problem.
RouteIds running(timetable::Mode mode, const Timetable& timetable, const Problem& problem) {
  RouteIds of_mode;
  for (const timetable::Route& route : timetable.routes) {
    if (route.mode == mode) {
      of_mode.insert(route.id);
    }
  }
  RouteIds found;
  for (const Trip& trip : problem.trips) {
    if (of_mode.contains(trip.route)) {
      found.insert(trip.route);
    }
  }
  return found;
}

/// The word for the whole fleet, unless a route has that name.
std::vector<std::string> fleet_names(const std::string& word, const RouteIds& ids,
                                     const Timetable& timetable) {
  const bool taken = std::ranges::any_of(timetable.routes, [&](const timetable::Route& route) {
    return route.id == word || route.short_name == word;
  });
  return taken ? std::vector(ids.begin(), ids.end()) : std::vector{word};
}

/// The trolleybus routes with a trip that is linked to one of another kind, or kept in its block.
RouteIds tied_to_buses(const RouteIds& wired, const Problem& problem) {
  const Ties ties(problem);
  RouteIds tied;
  for (TripIndex first = 0; first < problem.trips.size(); ++first) {
    RouteIds routes;
    for (std::optional<TripIndex> trip = first; trip && !ties.previous(first);
         trip = ties.next(*trip)) {
      routes.insert(problem.trips[*trip].route);
    }
    if (std::erase_if(routes, [&](const std::string& id) { return !wired.contains(id); }) > 0) {
      tied.merge(routes);
    }
  }
  return tied;
}

}  // namespace

void assume_trolleybuses(const Timetable& timetable, Rules& rules, Problem& problem) {
  const RouteIds buses = running(timetable::Mode::bus, timetable, problem);
  const RouteIds wired = running(timetable::Mode::trolleybus, timetable, problem);
  if (!rules.fleet.value.separate_trolleybuses || !rules.vehicles.empty() || buses.empty() ||
      wired.empty()) {
    return;
  }
  VehicleType bus{.name = "bus", .routes = fleet_names("bus", buses, timetable)};
  // Routes of other kinds are planned only when they are asked for, and then as buses.
  for (const timetable::Mode mode : {timetable::Mode::other, timetable::Mode::unreadable}) {
    const RouteIds others = running(mode, timetable, problem);
    bus.routes.insert(bus.routes.end(), others.begin(), others.end());
  }
  // A bus can run under the wires, and a trolleybus cannot leave them.
  notes::Tally shared;
  for (const std::string& route : tied_to_buses(wired, problem)) {
    shared.add(bus.routes.emplace_back(route),
               std::ranges::find(timetable.routes, route, &timetable::Route::id)->at);
  }
  shared.warn(problem.source, "mixed-fleet", "Buses may run", "trolleybus route",
              "that a link or a kept block joins to a bus route",
              "To choose otherwise, write [[vehicle]] tables in the rules.");
  rules.vehicles = {
      {bus}, {{.name = "trolleybus", .routes = fleet_names("trolleybus", wired, timetable)}}};
  notes::assume(
      problem.source,
      R"(Buses and trolleybuses are two vehicle types: "bus" for {} and "trolleybus" for {}.)",
      text::counted(buses.size(), "route"), text::counted(wired.size(), "route"));
}

void warn_of_mixed_modes(const Rules& rules, const Timetable& timetable, Problem& problem) {
  const RouteIds buses = running(timetable::Mode::bus, timetable, problem);
  const RouteIds wired = running(timetable::Mode::trolleybus, timetable, problem);
  for (const Fleet& fleet : fleets_of(problem)) {
    const auto may_run_route = [&](const std::string& route) {
      return may_run(problem, fleet, Trip{.route = route});
    };
    // A type that lists its routes was meant to have them.
    if ((fleet.vehicle && !problem.vehicles[*fleet.vehicle].routes.empty()) ||
        std::ranges::none_of(buses, may_run_route) || std::ranges::none_of(wired, may_run_route)) {
      continue;
    }
    if (fleet.vehicle && rules.fleet.value.separate_trolleybuses) {
      throw key_error(
          rules.vehicles[*fleet.vehicle].section, "name",
          fmt::format(
              "the vehicle type {} has no routes, and the day has both buses and trolleybuses",
              text::quote(problem.vehicles[*fleet.vehicle].name)),
          R"(Give it routes = ["bus"] or routes = ["trolleybus"]. If it can run both, list both, or write separate_trolleybuses = false under [buses].)");
    }
    if (fleet.vehicle) {
      notes::warn(problem.source, "mixed-fleet", rules.vehicles[*fleet.vehicle].section.at(),
                  "The vehicle type {} may run both bus and trolleybus routes. To keep it to "
                  "one kind, give "
                  R"(it routes = ["bus"] or routes = ["trolleybus"].)",
                  text::quote(problem.vehicles[*fleet.vehicle].name));
    } else {
      notes::warn(
          problem.source, "mixed-fleet", rules.fleet.section.at("separate_trolleybuses"),
          "Buses and trolleybuses are planned as one fleet, so a vehicle may run both. To plan "
          "them "
          R"(apart, {}. Or write a [[vehicle]] with routes = ["bus"] and one with routes = ["trolleybus"].)",
          rules.timetable.value.routes.empty()
              ? "solve once with --routes bus and once with --routes trolleybus"
              : "choose the routes of one kind at a time");
    }
    return;
  }
}

}  // namespace runcut::prepare
