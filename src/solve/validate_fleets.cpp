#include "solve/validate_fleets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "runcut/error.hpp"

namespace runcut {
namespace {

[[noreturn]] void refuse(const std::string& fault, const std::string& remedy) {
  throw InputError({}, 0, fault, remedy);
}

/// `kind` and `owner` say what names it.
void require_vehicle(const Problem& problem, const std::string& name, std::string_view kind,
                     const std::string& owner) {
  if (std::ranges::count(problem.vehicles, name, &VehicleType::name) == 0) {
    refuse(fmt::format(R"({} "{}" names the vehicle type "{}", which the problem lacks.)", kind,
                       owner, name),
           "Add that type, or name one that the problem has.");
  }
}

void require_garage(const Problem& problem, PlaceIndex place, const std::string& owner) {
  if (place >= problem.places.size() || problem.places[place].kind != PlaceKind::garage) {
    refuse(fmt::format("{} names place {}, which is no garage.", owner, place),
           "Give the index of a garage among the places.");
  }
}

void validate_garage(const Problem& problem, const Place& garage) {
  if (!garage.vehicles) {
    return;
  }
  for (const auto& [name, most] : *garage.vehicles) {
    require_vehicle(problem, name, "Garage", garage.name);
    if (most < 0) {
      refuse(fmt::format(R"(Garage "{}" keeps {} buses of type "{}".)", garage.name, most, name),
             "Give 0 or more.");
    }
  }
  if (problem.vehicles.empty()) {
    refuse(fmt::format("Garage \"{}\" lists its vehicles, but the problem has no vehicle types.",
                       garage.name),
           "Add the types, or leave its vehicles unset.");
  }
}

void validate_other_place(const Place& place, bool several_garages) {
  if (!place.routes.empty() || place.vehicles) {
    refuse(fmt::format("Place \"{}\" has routes or vehicles, but is no garage.", place.name),
           "Remove them, or make it a garage.");
  }
  if (several_garages && place.walk > 0) {
    refuse(fmt::format("Place \"{}\" has a walk of {} minutes, but there are several garages to "
                       "walk from.",
                       place.name, *place.walk),
           "Remove the walk. Give a row of travel for each garage, or none to let its drivers take "
           "the deadhead's time.");
  }
}

void validate_vehicles(const Problem& problem) {
  for (const VehicleType& type : problem.vehicles) {
    if (type.name.empty() || type.count.value_or(0) < 0) {
      refuse(fmt::format("Vehicle type \"{}\" has no name, or a negative count.", type.name),
             "Give it a name, and a count of 0 or more.");
    }
  }
  for (const Trip& trip : problem.trips) {
    for (const std::string& name : trip.vehicles) {
      require_vehicle(problem, name, "Trip", trip.id);
    }
  }
}

void validate_quota(const Problem& problem, const Quota& quota, const std::string& owner) {
  for (const std::string& name : quota.types) {
    if (std::ranges::count(problem.duty_types, name, &DutyType::name) == 0) {
      refuse(fmt::format("{} names the duty type \"{}\", which the problem lacks.", owner, name),
             "Add that type, or name one that the problem has.");
    }
  }
  if (quota.garage) {
    require_garage(problem, *quota.garage, owner);
  }
  const bool in_range = quota.min_count >= 0 && quota.max_count.value_or(0) >= 0 &&
                        quota.min_share >= 0 && quota.min_share <= 1 && quota.max_share >= 0 &&
                        quota.max_share <= 1;
  if (!in_range) {
    refuse(owner + " has a value out of range.",
           "Give counts of 0 or more, and shares from 0 to 1.");
  }
}

void require_a_fleet_for_each_trip(const Problem& problem) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  for (const Trip& trip : problem.trips) {
    if (std::ranges::none_of(fleets,
                             [&](const Fleet& fleet) { return may_run(problem, fleet, trip); })) {
      refuse(fmt::format(R"(No bus may run trip "{}" of route "{}".)", trip.id, trip.route),
             problem.vehicles.empty()
                 ? "Add its route to the routes of a garage."
                 : "Let a garage that has its route keep a vehicle type that has its route too, "
                   "and that the trip allows.");
    }
  }
  const std::vector<std::vector<std::size_t>> able = fleets_by_trip(problem);
  const Ties ties(problem);
  for (TripIndex first = 0; first < problem.trips.size(); ++first) {
    if (!able[first].empty() || ties.previous(first)) {
      continue;
    }
    TripIndex last = first;
    while (const std::optional<TripIndex> next = ties.next(last)) {
      last = *next;
    }
    refuse(
        fmt::format(R"(One bus must run the trips from "{}" to "{}", which are linked or in one )"
                    "kept block, but no garage has a bus that may run them all.",
                    problem.trips[first].id, problem.trips[last].id),
        "Allow one garage and vehicle type on all of them, or do not tie them together.");
  }
}

}  // namespace

void validate_fleets(const Problem& problem) {
  const bool several_garages = garages_of(problem).size() > 1;
  for (const Place& place : problem.places) {
    if (place.kind == PlaceKind::garage) {
      validate_garage(problem, place);
    } else {
      validate_other_place(place, several_garages);
    }
  }
  validate_vehicles(problem);
  for (const DutyType& type : problem.duty_types) {
    for (const PlaceIndex garage : type.garages) {
      require_garage(problem, garage, fmt::format("Duty type \"{}\"", type.name));
    }
  }
  for (std::size_t index = 0; index < problem.quotas.size(); ++index) {
    validate_quota(problem, problem.quotas[index], fmt::format("Quota {}", index + 1));
  }
  require_a_fleet_for_each_trip(problem);
}

}  // namespace runcut
