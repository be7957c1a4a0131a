// A trip that no bus may run, and the least change that would let one.
#include "model/fleets.hpp"

#include "model/movement.hpp"
#include "model/validation/validation.hpp"
#include "text/words.hpp"

namespace runcut::validation {
namespace {

std::string trip_and_route(const Trip& trip) {
  return fmt::format("trip {} of route {}", text::quote(trip.id), text::quote(trip.route));
}

std::string bus_of(const Problem& problem, const Fleet& fleet) {
  return fmt::format(
      "a bus{} from {}",
      fleet.vehicle ? " of type " + text::quote(problem.vehicles[*fleet.vehicle].name) : "",
      text::quote(problem.places[fleet.garage].name));
}

/// Each change that it takes for this garage and type to run the trip.
std::vector<std::string> additions(const Judge& judge, const Fleet& fleet, const Trip& trip) {
  std::vector<std::string> needed;
  const Place& garage = judge.problem.places[fleet.garage];
  const auto add_unless = [&](bool admitted, const std::string& name, const std::string& list) {
    if (!admitted) {
      needed.push_back(fmt::format("{} to {}", text::quote(name), list));
    }
  };
  const Part place{"place", fleet.garage};
  add_unless(admits(garage.routes, trip.route), trip.route,
             judge.cited("the garage's routes", place, "routes"));
  if (fleet.vehicle) {
    const VehicleType& type = judge.problem.vehicles[*fleet.vehicle];
    const std::string where = judge.origin({"vehicle", *fleet.vehicle}, "routes").where;
    add_unless(
        admits(type.routes, trip.route), trip.route,
        where.empty() ? "the routes of a vehicle type of your own" : "the type's routes " + where);
    add_unless(!garage.vehicles || garage.vehicles->contains(type.name), type.name,
               judge.cited("the garage's vehicles", place, "vehicles"));
    add_unless(admits(trip.vehicles, type.name), type.name, "the trip's vehicle, with a +");
  }
  return needed;
}

/// The remedy is for the garage and type that lack the least, and leaves the trip's own types be.
void refuse_lone_trip(const Judge& judge, TripIndex index) {
  const Problem& problem = judge.problem;
  const Trip& trip = problem.trips[index];
  std::vector<Fleet> pairs;
  for (const PlaceIndex garage : garages_of(problem)) {
    if (problem.vehicles.empty()) {
      pairs.push_back({garage});
    }
    for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
      if (admits(trip.vehicles, problem.vehicles[type].name)) {
        pairs.push_back({garage, type});
      }
    }
  }
  const Fleet nearest = std::ranges::min(
      pairs, {}, [&](const Fleet& fleet) { return additions(judge, fleet, trip).size(); });
  const std::vector<std::string> needed = additions(judge, nearest, trip);
  judge.require(needed.empty(), {"trip", index}, {},
                fmt::format("Add {}, so that {} can. Or plan without that route.",
                            text::list(needed), bus_of(problem, nearest)),
                "no garage{} may run {}",
                problem.vehicles.empty() ? "" : " has a vehicle type that", trip_and_route(trip));
}

/// At the first of the trips that are tied together which no bus of those before it may run.
void refuse_trips_from(const Judge& judge, const Ties& ties, TripIndex first) {
  const Problem& problem = judge.problem;
  std::vector<Fleet> able = fleets_of(problem);
  for (std::optional<TripIndex> index = first; index; index = ties.next(*index)) {
    const Trip& trip = problem.trips[*index];
    const auto barred = [&](const Fleet& fleet) { return !may_run(problem, fleet, trip); };
    if (std::ranges::all_of(able, barred)) {
      refuse_lone_trip(judge, *index);
      const bool linked =
          problem.trips[ties.previous(*index).value_or(first)].continues_as.has_value();
      judge.require(
          false, {"trip", *index}, {},
          fmt::format("Add {}, or {}.", text::list(additions(judge, able.front(), trip)),
                      linked ? "remove the link" : "move the trip to another block"),
          "no one bus may run {}: the trips from {} up to {} need {}{}, which may not run that one",
          linked ? "a chain of linked trips" : "the kept block " + text::quote(trip.agency_block),
          text::quote(problem.trips[first].id), trip_and_route(trip), bus_of(problem, able.front()),
          able.size() > 1 ? " or the like" : "");
    }
    std::erase_if(able, barred);
  }
}

}  // namespace

void require_fleets(const Judge& judge) {
  const std::vector<std::vector<std::size_t>> able = fleets_by_trip(judge.problem);
  const Ties ties(judge.problem);
  for (TripIndex trip = 0; trip < able.size(); ++trip) {
    if (able[trip].empty() && !ties.previous(trip)) {
      refuse_trips_from(judge, ties, trip);
    }
  }
}

}  // namespace runcut::validation
