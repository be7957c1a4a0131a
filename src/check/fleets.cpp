// Each bus keeps to one garage and is of one type, which decide the trips that it may run.
#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "check/audit.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

bool lists_or_is_empty(const std::vector<std::string>& names, const std::string& name) {
  return names.empty() || std::ranges::count(names, name) > 0;
}

void check_home(Audit& audit, const Bus& bus, PlaceIndex home) {
  const std::vector<Place>& places = audit.problem.places;
  for (const Block& block : bus.blocks) {
    const Row& last = block.rows.back();
    if (last.to && last.to != home && places[*last.to].kind == PlaceKind::garage) {
      audit.blame_row(last, "garage",
                      fmt::format("the bus is left at {} at {}, but its garage is {}", last->to,
                                  format_clock(last->end), places[home].name));
    }
  }
}

void check_vehicle_cell(Audit& audit, const Bus& bus, const Row& row) {
  const std::vector<VehicleType>& types = audit.problem.vehicles;
  if (row->vehicle == (bus.vehicle ? types[*bus.vehicle].name : "") &&
      (bus.vehicle || types.empty())) {
    return;
  }
  const bool known = std::ranges::count(types, row->vehicle, &VehicleType::name) > 0;
  const std::string fault =
      known && bus.vehicle
          ? fmt::format("has the vehicle type {}, but an earlier row of the bus has {}",
                        row->vehicle, types[*bus.vehicle].name)
      : row->vehicle.empty()
          ? "has no vehicle type; give every row of the bus its type in the vehicle column"
          : fmt::format("has the vehicle type \"{}\", which the rules do not list", row->vehicle);
  audit.blame_row(row, "vehicle", mention(*row.activity) + " " + fault);
}

/// Each wrong value is named once for the bus, not on each of its rows.
void check_cells(Audit& audit, const Bus& bus) {
  std::set<std::string_view> garages{""};
  std::set<std::string_view> vehicles;
  for (const Block& block : bus.blocks) {
    for (const Row& row : block.rows) {
      if (bus.garage && garages.insert(row->garage).second &&
          row->garage != audit.problem.places[*bus.garage].name) {
        audit.blame_row(row, "garage",
                        fmt::format("{} names the garage \"{}\", but the bus comes from {}",
                                    mention(*row.activity), row->garage,
                                    audit.problem.places[*bus.garage].name));
      }
      if (vehicles.insert(row->vehicle).second) {
        check_vehicle_cell(audit, bus, row);
      }
    }
  }
}

void check_may_run(Audit& audit, const Bus& bus, const Row& row, const Trip& trip) {
  if (bus.garage) {
    if (const Place& garage = audit.problem.places[*bus.garage];
        !lists_or_is_empty(garage.routes, trip.route)) {
      audit.blame_row(row, "routes",
                      fmt::format("trip {} is of route {}, which is not among the routes of {}",
                                  trip.id, trip.route, garage.name));
    }
  }
  if (!bus.vehicle) {
    return;
  }
  const VehicleType& type = audit.problem.vehicles[*bus.vehicle];
  if (!lists_or_is_empty(type.routes, trip.route)) {
    audit.blame_row(
        row, "vehicle.routes",
        fmt::format("trip {} is of route {}, which is not among the routes of vehicle type {}",
                    trip.id, trip.route, type.name));
  }
  if (!lists_or_is_empty(trip.vehicles, type.name)) {
    audit.blame_row(row, "vehicle",
                    fmt::format("trip {} needs a bus of type {}, but this one is of type {}",
                                trip.id, fmt::join(trip.vehicles, " or "), type.name));
  }
}

void check_work(Audit& audit, const Bus& bus) {
  std::size_t trips = 0;
  for (const Block& block : bus.blocks) {
    for (const std::span<const Row> run : block.runs()) {
      if (const std::optional<TripIndex> trip = run.front().trip) {
        check_may_run(audit, bus, run.front(), audit.problem.trips[*trip]);
        ++trips;
      }
    }
  }
  if (FleetFigures* fleet = audit.fleet_of(bus)) {
    ++fleet->buses;
    fleet->blocks += bus.blocks.size();
    fleet->trips += trips;
  }
}

/// `which` follows "Buses", and `whose` comes before "is 9".
template <class Counts>
void check_number(Audit& audit, Counts counts, std::optional<int> most, std::string_view rule,
                  const std::string& which, const std::string& whose) {
  if (const auto buses = std::ranges::count_if(audit.layout.buses, counts); most && buses > *most) {
    audit.blame_schedule(rule,
                         fmt::format("Buses {} number {}; {} is {}.", which, buses, whose, *most),
                         {*most, static_cast<double>(buses)});
  }
}

void check_garage_size(Audit& audit, PlaceIndex index) {
  const Place& garage = audit.problem.places[index];
  check_number(
      audit, [&](const Bus& bus) { return bus.garage == index; }, garage.capacity, "capacity",
      "kept at " + garage.name, "its capacity");
  for (std::size_t type = 0; garage.vehicles && type < audit.problem.vehicles.size(); ++type) {
    const std::string& name = audit.problem.vehicles[type].name;
    const auto listed = garage.vehicles->find(name);
    check_number(
        audit, [&](const Bus& bus) { return bus.garage == index && bus.vehicle == type; },
        listed == garage.vehicles->end() ? 0 : listed->second, "vehicles",
        fmt::format("of type {} kept at {}", name, garage.name), "the most in its vehicles");
  }
}

}  // namespace

void check_fleets(Audit& audit) {
  const Problem& problem = audit.problem;
  const bool named = has_several_garages(problem) || !problem.vehicles.empty();
  for (const Bus& bus : audit.layout.buses) {
    if (bus.garage) {
      check_home(audit, bus, *bus.garage);
    }
    if (named) {
      check_cells(audit, bus);
    }
    check_work(audit, bus);
  }
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    if (problem.places[place].kind == PlaceKind::garage) {
      check_garage_size(audit, place);
    }
  }
  for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
    check_number(
        audit, [&](const Bus& bus) { return bus.vehicle == type; }, problem.vehicles[type].count,
        "count", "of type " + problem.vehicles[type].name, "its count");
  }
}

}  // namespace runcut::checker
