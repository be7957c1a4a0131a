#include <fmt/core.h>

#include <algorithm>

#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

class FleetErrors {
 public:
  FleetErrors(const Rules& rules, const Timetable& timetable, const Problem& problem)
      : rules_(rules), timetable_(timetable), problem_(problem), fleets_(fleets_of(problem)) {}

  [[nodiscard]] const std::vector<Fleet>& fleets() const { return fleets_; }

  /// For the first trip of some that are tied together, or for one alone.
  [[nodiscard]] InputError no_fleet(TripIndex first) const {
    const Ties ties(problem_);
    std::vector<Fleet> able = fleets_;
    TripIndex index = first;
    for (;; index = *ties.next(index)) {
      if (std::ranges::none_of(able, [&](const Fleet& fleet) { return runs(fleet, index); })) {
        break;
      }
      std::erase_if(able, [&](const Fleet& fleet) { return !runs(fleet, index); });
    }
    if (std::ranges::none_of(fleets_, [&](const Fleet& fleet) { return runs(fleet, index); })) {
      return for_lone_trip(index);
    }
    const Trip& trip = problem_.trips[index];
    const bool linked = problem_.trips[*ties.previous(index)].continues_as.has_value();
    return at_trip(
        index,
        fmt::format(
            "no one bus may run {}: the trips from {} up to {} need {}, which may not run that one",
            linked ? "a chain of linked trips" : "the kept block " + text::quote(trip.agency_block),
            text::quote(problem_.trips[first].id), described(index),
            fleet_name(able.front()) + (able.size() > 1 ? " or the like" : "")),
        fmt::format(
            "{}, or {}.", way_to_admit(able.front(), trip),
            linked ? "remove the link from transfers.txt" : "move the trip to another block"));
  }

  [[nodiscard]] InputError no_drivers(TripIndex index, PlaceIndex garage) const {
    const std::string name = text::quote(problem_.places[garage].name);
    return key_error(
        rules_.duty_types.front().section, "garages",
        fmt::format("garage {} has no duty type, and no garage that has one may run {}", name,
                    described(index)),
        fmt::format("Add {} to the garages of a [[duty]], or leave that key out to mean all.",
                    name));
  }

 private:
  [[nodiscard]] bool runs(const Fleet& fleet, TripIndex trip) const {
    return may_run(problem_, fleet, problem_.trips[trip]);
  }

  [[nodiscard]] std::string described(TripIndex index) const {
    const Trip& trip = problem_.trips[index];
    return fmt::format("trip {} of route {}", text::quote(trip.id), text::quote(trip.route));
  }

  [[nodiscard]] std::string fleet_name(const Fleet& fleet) const {
    return fmt::format(
        "a bus{} from {}",
        fleet.vehicle ? " of type " + text::quote(problem_.vehicles[*fleet.vehicle].name) : "",
        text::quote(problem_.places[fleet.garage].name));
  }

  [[nodiscard]] InputError at_trip(TripIndex index, const std::string& fault,
                                   const std::string& remedy) const {
    return timetable_.error(timetable_.journeys[index], fault, remedy);
  }

  [[nodiscard]] std::string cited(const Section& section, std::string_view key) const {
    return fmt::format("{} {}", key, section.where(key));
  }

  /// Each change that it takes for this garage and type to run the trip.
  [[nodiscard]] std::vector<std::string> additions(const Fleet& fleet, const Trip& trip) const {
    std::vector<std::string> needed;
    const Place& garage = problem_.places[fleet.garage];
    const auto add = [&](const std::string& name, const std::string& where) {
      needed.push_back(fmt::format("{} to {}", text::quote(name), where));
    };
    if (!admits(garage.routes, trip.route)) {
      add(trip.route, "the garage's " + cited(rules_.places[fleet.garage].section, "routes"));
    }
    if (!fleet.vehicle) {
      return needed;
    }
    const VehicleType& type = problem_.vehicles[*fleet.vehicle];
    if (!admits(type.routes, trip.route)) {
      const Section& section = rules_.vehicles[*fleet.vehicle].section;
      add(trip.route, section.has("routes") ? "the type's " + cited(section, "routes")
                                            : "the routes of a [[vehicle]] of your own");
    }
    if (garage.vehicles && !garage.vehicles->contains(type.name)) {
      add(type.name, "the garage's " + cited(rules_.places[fleet.garage].section, "vehicles"));
    }
    if (!admits(trip.vehicles, type.name)) {
      add(type.name, "the trip's vehicle, with a +");
    }
    return needed;
  }

  [[nodiscard]] std::string way_to_admit(const Fleet& fleet, const Trip& trip) const {
    return "Add " + text::list(additions(fleet, trip));
  }

  /// The remedy is for the garage and type that lack the least, and leaves the trip's own types be.
  [[nodiscard]] InputError for_lone_trip(TripIndex index) const {
    const Trip& trip = problem_.trips[index];
    std::vector<Fleet> pairs;
    for (const PlaceIndex garage : garages_of(problem_)) {
      if (problem_.vehicles.empty()) {
        pairs.push_back({garage});
      }
      for (std::size_t type = 0; type < problem_.vehicles.size(); ++type) {
        if (admits(trip.vehicles, problem_.vehicles[type].name)) {
          pairs.push_back({garage, type});
        }
      }
    }
    const Fleet nearest = std::ranges::min(
        pairs, {}, [&](const Fleet& fleet) { return additions(fleet, trip).size(); });
    return at_trip(
        index,
        fmt::format("no garage{} may run {}",
                    problem_.vehicles.empty() ? "" : " has a vehicle type that", described(index)),
        fmt::format("{}, so that {} can. Or plan without that route.", way_to_admit(nearest, trip),
                    fleet_name(nearest)));
  }

  const Rules& rules_;
  const Timetable& timetable_;
  const Problem& problem_;
  std::vector<Fleet> fleets_;
};

}  // namespace

void require_fleets(const Rules& rules, const Timetable& timetable, const Problem& problem) {
  const FleetErrors errors(rules, timetable, problem);
  const std::vector<std::vector<std::size_t>> by_trip = fleets_by_trip(problem);
  const Ties ties(problem);
  const auto staffed = [&](std::size_t fleet) {
    return !rules.has_drivers() || has_duty_type(problem, errors.fleets()[fleet].garage);
  };
  for (TripIndex trip = 0; trip < by_trip.size(); ++trip) {
    if (ties.previous(trip)) {
      continue;
    }
    if (by_trip[trip].empty()) {
      throw errors.no_fleet(trip);
    }
    if (std::ranges::none_of(by_trip[trip], staffed)) {
      throw errors.no_drivers(trip, errors.fleets()[by_trip[trip].front()].garage);
    }
  }
}

void warn_of_idle_garages(const Rules& rules, Problem& problem) {
  std::vector<bool> left(problem.places.size());
  std::vector<bool> entered(problem.places.size());
  for (const auto& [pair, rows] : problem.deadheads) {
    left[pair.first] = entered[pair.second] = true;
  }
  for (const PlaceIndex garage : garages_of(problem)) {
    const auto warn = [&](const std::string& reason) {
      notes::warn(problem.source, "No bus can work from garage {}: {}",
                  text::quote(problem.places[garage].name), reason);
    };
    if (!left[garage] || !entered[garage]) {
      warn(
          fmt::format("no deadhead leads {} it. Add the rows, or give it lat and lon and set "
                      "estimate_deadheads = true under [buses].",
                      left[garage] ? "to" : "from"));
    } else if (rules.has_drivers() && !has_duty_type(problem, garage)) {
      warn("it has no duty type. Add it to the garages of a [[duty]].");
    }
  }
}

}  // namespace runcut::prepare
