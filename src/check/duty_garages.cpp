// A duty belongs to one garage.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "check/audit.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

using GarageByBus = std::unordered_map<std::string_view, std::optional<PlaceIndex>>;

void check_reach(Audit& audit, const Piece& piece, PlaceIndex garage, GarageByBus& homes) {
  const std::vector<Place>& places = audit.problem.places;
  const std::string& name = places[garage].name;
  const Row& first = piece.rows.front();
  const Row& last = piece.rows.back();
  if (const std::optional<PlaceIndex> home = homes[first->bus]; home && *home != garage) {
    audit.blame_row(first, "garage",
                    fmt::format("the bus is from {}, but the duty's first bus is from {}",
                                places[*home].name, name));
    return;
  }
  const auto blame = [&](const Row& row, const std::string& from, const std::string& to,
                         Minutes time) {
    audit.blame_row(row, "travel",
                    fmt::format("the driver has no way from {} to {} at {}: there is no row of "
                                "travel, and no deadhead then",
                                from, to, format_clock(time)));
  };
  if (!piece.way_out) {
    blame(first, name, first->from, piece.start());
  }
  if (!piece.way_back) {
    blame(last, last->to, name, piece.end());
  }
}

/// check_fleets reads the rows that are on a bus.
void check_garage_cells(Audit& audit, std::size_t duty, const std::string& garage) {
  for (const Activity& activity : audit.schedule.duties[duty].activities) {
    if (!on_bus(activity.kind) && !activity.garage.empty() && activity.garage != garage) {
      audit.blame_duty_row(duty, activity, "garage",
                           fmt::format("names the garage \"{}\" on {}, but drives a bus from {}",
                                       activity.garage, mention(activity), garage));
      return;
    }
  }
}

void check_type_at_garage(Audit& audit, std::size_t duty, PlaceIndex garage) {
  GarageFigures& figures = *audit.garage_figures(garage);
  const Pay& pay = audit.found.duties[duty].pay;
  figures.paid_minutes += pay.total();
  figures.work_minutes += pay.work;
  const std::vector<DutyType>& types = audit.problem.duty_types;
  const auto type = std::ranges::find(types, audit.schedule.duties[duty].type, &DutyType::name);
  if (type == types.end()) {
    return;
  }
  ++figures.duties[type - types.begin()];
  if (!type->garages.empty() && std::ranges::count(type->garages, garage) == 0) {
    audit.blame_duty(duty, "garages",
                     fmt::format("is at {}, which is not among the garages of type {}",
                                 figures.name, type->name));
  }
}

}  // namespace

void check_duty_garages(Audit& audit) {
  const bool named = has_several_garages(audit.problem) || !audit.problem.vehicles.empty();
  GarageByBus homes;
  for (const Bus& bus : audit.layout.buses) {
    homes[bus.name] = bus.garage;
  }
  for (std::size_t duty = 0; duty < audit.schedule.duties.size(); ++duty) {
    const std::optional<PlaceIndex> garage = audit.layout.garages[duty];
    audit.found.duties[duty].garage = garage;
    if (!garage) {
      continue;  // check_buses has named its buses, which never see a garage.
    }
    for (const Piece& piece : audit.layout.pieces[duty]) {
      check_reach(audit, piece, *garage, homes);
    }
    if (named) {
      check_garage_cells(audit, duty, audit.problem.places[*garage].name);
    }
    check_type_at_garage(audit, duty, *garage);
  }
}

}  // namespace runcut::checker
