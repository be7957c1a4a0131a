#include "model/fleets.hpp"

#include <numeric>

#include "model/movement.hpp"
#include "model/problem_size.hpp"

namespace runcut {
namespace {

std::optional<int> lesser(std::optional<int> one, std::optional<int> other) {
  return one && other ? std::min(one, other) : one ? one : other;
}

}  // namespace

std::vector<PlaceIndex> garages_of(const Problem& problem) {
  std::vector<PlaceIndex> garages;
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    if (problem.places[place].kind == PlaceKind::garage) {
      garages.push_back(place);
    }
  }
  return garages;
}

bool names_fleets(const Problem& problem) {
  return !problem.vehicles.empty() || garages_of(problem).size() > 1;
}

std::vector<Fleet> fleets_of(const Problem& problem) {
  std::vector<Fleet> fleets;
  for (const PlaceIndex garage : garages_of(problem)) {
    const Place& place = problem.places[garage];
    const std::optional<int> room = lesser(place.capacity, problem.buses.max_buses);
    if (problem.vehicles.empty()) {
      fleets.push_back({garage, std::nullopt, problem.costs.bus, room});
    }
    for (std::size_t index = 0; index < problem.vehicles.size(); ++index) {
      const VehicleType& type = problem.vehicles[index];
      if (place.vehicles && !place.vehicles->contains(type.name)) {
        continue;
      }
      const std::optional<int> most = lesser(room, type.count);
      fleets.push_back({garage, index, type.cost.value_or(problem.costs.bus),
                        place.vehicles ? lesser(most, place.vehicles->at(type.name)) : most});
    }
  }
  return fleets;
}

bool may_run(const Problem& problem, const Fleet& fleet, const Trip& trip) {
  return admits(problem.places[fleet.garage].routes, trip.route) &&
         (!fleet.vehicle || (admits(problem.vehicles[*fleet.vehicle].routes, trip.route) &&
                             admits(trip.vehicles, problem.vehicles[*fleet.vehicle].name)));
}

std::vector<std::vector<std::size_t>> fleets_by_trip(const Problem& problem) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  if (fleets.size() * problem.trips.size() > size_limits.copies) {
    require_copies(problem);  // These lists alone could fill the memory.
  }
  const Ties ties(problem);
  std::vector<std::vector<std::size_t>> by_trip(problem.trips.size());
  for (TripIndex first = 0; first < problem.trips.size(); ++first) {
    if (ties.previous(first)) {
      continue;
    }
    std::vector<std::size_t> able(fleets.size());
    std::iota(able.begin(), able.end(), std::size_t{0});
    for (std::optional<TripIndex> trip = first; trip; trip = ties.next(*trip)) {
      std::erase_if(able, [&](std::size_t fleet) {
        return !may_run(problem, fleets[fleet], problem.trips[*trip]);
      });
    }
    for (std::optional<TripIndex> trip = first; trip; trip = ties.next(*trip)) {
      by_trip[*trip] = able;
    }
  }
  return by_trip;
}

}  // namespace runcut
