#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/fleets.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "rules/values.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// By the names that the types have themselves.
std::map<std::string, int> kept_vehicles(const Stated<Place>& garage, const Problem& problem) {
  const std::vector<std::string> names = text::names_of(problem.vehicles, &VehicleType::name);
  const text::NameFinder finder(names);
  std::map<std::string, int> kept;
  for (auto [name, count] : *garage.value.vehicles) {
    const std::optional<std::size_t> type = finder.find(name);
    if (!type) {
      std::string written = name;
      throw key_error(garage.section, "vehicles",
                      fmt::format("unknown vehicle type {} at garage {}", text::quote(name),
                                  text::quote(garage.value.name)),
                      fmt::format("{}A new type needs a [[vehicle]] with name = {}.",
                                  names.empty() ? "" : text::suggest(name, names) + ' ',
                                  rules::written_value({"name", &written})));
    }
    if (!kept.emplace(names[*type], count).second) {
      throw key_error(garage.section, "vehicles",
                      fmt::format("vehicles of {} is stated twice", text::quote(name)),
                      "Keep one.");
    }
  }
  return kept;
}

void warn_of_homeless_types(const Rules& rules, Problem& problem) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  for (std::size_t type = 0; type < rules.vehicles.size(); ++type) {
    if (std::ranges::find(fleets, std::optional(type), &Fleet::vehicle) == fleets.end()) {
      notes::warn(problem.source, "idle-vehicle-type", rules.vehicles[type].section.at(),
                  "No garage keeps the vehicle type {}. To use it, add it to the vehicles of one.",
                  text::quote(problem.vehicles[type].name));
    }
  }
}

}  // namespace

void settle_fleets(const Rules& rules, const Timetable& timetable, Problem& problem) {
  const RouteNames routes(timetable);
  problem.vehicles.clear();
  for (const auto& [type, section] : rules.vehicles) {
    problem.vehicles.emplace_back(type).routes = routes.ids(type.routes, section, "routes");
  }
  for (Place& place : problem.places) {
    if (const Stated<Place>* const stated = rules.listed(place)) {
      place.routes = routes.ids(place.routes, stated->section, "routes");
      if (place.vehicles) {
        place.vehicles = kept_vehicles(*stated, problem);
      }
    }
  }
  warn_of_homeless_types(rules, problem);
}

PlaceIndex named_garage(const Problem& problem, const std::string& name, const Section& section,
                        std::string_view key) {
  const std::vector<PlaceIndex> garages = garages_of(problem);
  const std::vector<std::string> names =
      text::names_of(garages, [&](PlaceIndex garage) { return problem.places[garage].name; });
  if (const std::optional<std::size_t> found = text::NameFinder(names).find(name)) {
    return garages[*found];
  }
  const bool is_place =
      std::ranges::find(problem.places, name, &Place::name) != problem.places.end();
  throw key_error(
      section, key,
      is_place ? fmt::format("the place {} in [[{}]] is no garage", text::quote(name), section.name)
               : fmt::format("unknown garage {} in [[{}]]", text::quote(name), section.name),
      text::suggest(name, names) + R"( A garage is a [[place]] with kind = "garage".)");
}

void warn_of_idle_garages(const Rules& rules, Problem& problem) {
  std::vector<bool> left(problem.places.size());
  std::vector<bool> entered(problem.places.size());
  for (const auto& [pair, rows] : problem.deadheads) {
    left[pair.first] = entered[pair.second] = true;
  }
  for (const PlaceIndex garage : garages_of(problem)) {
    if (!left[garage] || !entered[garage]) {
      notes::warn(problem.source, "idle-garage", place_at(rules, problem, garage),
                  "No bus can work from garage {}: no deadhead leads {} it. Add the rows, or give "
                  "it lat and lon and set estimate_deadheads = true under [buses].",
                  text::quote(problem.places[garage].name), left[garage] ? "to" : "from");
    }
  }
}

}  // namespace runcut::prepare
