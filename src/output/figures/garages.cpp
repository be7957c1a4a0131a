#include "output/figures/garages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/fleets.hpp"

namespace runcut::output {
namespace {

constexpr const char* every_garage = "All garages";
constexpr const char* every_type = "all types";

void add_fleet(FleetFigures& sum, const FleetFigures& fleet) {
  sum.buses += fleet.buses;
  sum.blocks += fleet.blocks;
  sum.trips += fleet.trips;
  sum.deadhead_minutes += fleet.deadhead_minutes;
}

std::optional<int> most_kept(const Place& garage, const std::string& vehicle) {
  if (!garage.vehicles) {
    return std::nullopt;
  }
  return garage.vehicles->contains(vehicle) ? garage.vehicles->at(vehicle) : 0;
}

GarageUse garage_use(const Place& garage, const GarageFigures& figures) {
  GarageUse use{&figures, std::reduce(figures.duties.begin(), figures.duties.end())};
  use.all.most = garage.capacity;
  for (const FleetFigures& fleet : figures.fleets) {
    add_fleet(use.all.figures, fleet);
    if (!fleet.vehicle.empty()) {
      use.by_vehicle.push_back({fleet, most_kept(garage, fleet.vehicle)});
    }
  }
  return use;
}

QuotaUse quota_use(const Problem& problem, const Assessment& assessment, const Quota& quota) {
  QuotaUse use{&quota, quota.garage ? problem.places.at(*quota.garage).name : ""};
  std::size_t all = 0;
  for (const GarageFigures& garage : assessment.garages) {
    if (quota.garage && garage.name != use.garage) {
      continue;
    }
    for (std::size_t type = 0; type < garage.duties.size(); ++type) {
      all += garage.duties[type];
      use.duties += admits(quota.types, problem.duty_types.at(type).name) ? garage.duties[type] : 0;
    }
  }
  if (all > 0) {
    use.share = static_cast<double>(use.duties) / static_cast<double>(all);
  }
  return use;
}

Amount hours_of(double minutes) { return {std::round(minutes / 6) / 10, 1}; }

Amount percent_of(std::optional<double> share) {
  return {share ? std::optional(std::round(1000 * *share) / 10) : std::nullopt, 1};
}

FigureTable fleet_table(const Problem& problem, const Usage& usage) {
  FigureTable table{"Fleets", {"Garage", "Buses", "At most", "Blocks", "Trips", "Empty hours"}};
  const bool typed = !problem.vehicles.empty();
  const bool several = usage.garages.size() > 1;
  if (typed) {
    table.columns.insert(table.columns.begin() + 1, "Vehicle type");
  }
  const auto add = [&](const std::string& garage, const FleetUse& use) {
    const FleetFigures& fleet = use.figures;
    FigureRow row{garage,
                  {garage.empty() ? every_garage : garage},
                  {{fleet.buses},
                   {use.most},
                   {fleet.blocks},
                   {fleet.trips},
                   hours_of(fleet.deadhead_minutes)},
                  use.most && std::cmp_greater(fleet.buses, *use.most),
                  fleet.vehicle.empty() && (typed || garage.empty())};
    if (typed) {
      row.labels.push_back(fleet.vehicle.empty() ? every_type : fleet.vehicle);
    }
    table.rows.push_back(std::move(row));
  };
  for (const GarageUse& garage : usage.garages) {
    add(garage.figures->name, garage.all);
    for (std::size_t type = 0; type < garage.by_vehicle.size(); ++type) {
      FleetUse use = garage.by_vehicle[type];
      if (use.most == 0 && use.figures.buses == 0) {
        continue;
      }
      // A sole garage's row stands for the type's too.
      if (const std::optional<int> count = usage.vehicles.at(type).most; count && !several) {
        use.most = std::min(*count, use.most.value_or(*count));
      }
      add(garage.figures->name, use);
    }
  }
  if (several) {
    FleetUse all{{}, problem.buses.max_buses};
    for (const GarageUse& garage : usage.garages) {
      add_fleet(all.figures, garage.all.figures);
    }
    add("", all);
    for (const FleetUse& vehicle : usage.vehicles) {
      add("", vehicle);
    }
  }
  return table;
}

FigureTable duty_table(const Problem& problem, const Usage& usage) {
  FigureTable table{"Duties by garage", {"Garage", "Duties", "Paid hours", "Work hours"}};
  for (const DutyType& type : problem.duty_types) {
    table.columns.push_back(type.name);
  }
  for (const GarageUse& garage : usage.garages) {
    const GarageFigures& figures = *garage.figures;
    FigureRow row{
        figures.name,
        {figures.name},
        {{garage.duties}, hours_of(figures.paid_minutes), hours_of(figures.work_minutes)}};
    for (const std::size_t duties : figures.duties) {
      row.values.push_back({duties});
    }
    row.values.resize(table.columns.size() - 1);
    table.rows.push_back(std::move(row));
  }
  return table;
}

FigureTable quota_table(const Usage& usage) {
  FigureTable table{"Quotas",
                    {"Garage", "Duty types", "Duties", "At least", "At most", "Share, %",
                     "At least, %", "At most, %"}};
  const auto unless = [](double value, double unlimited) {
    return value == unlimited ? std::nullopt : std::optional(value);
  };
  for (const auto& [quota, garage, duties, share] : usage.quotas) {
    table.rows.push_back(
        {garage,
         {garage.empty() ? every_garage : garage,
          quota->types.empty() ? every_type : fmt::to_string(fmt::join(quota->types, ", "))},
         {{duties},
          {unless(quota->min_count, 0)},
          {quota->max_count},
          percent_of(share),
          percent_of(unless(quota->min_share, 0)),
          percent_of(unless(quota->max_share, 1))}});
  }
  return table;
}

}  // namespace

Usage usage_of(const Problem& problem, const Assessment& assessment) {
  Usage usage;
  const std::vector<PlaceIndex> places = garages_of(problem);
  if (assessment.garages.size() != places.size()) {
    return usage;  // A bound alone has no figures.
  }
  for (const VehicleType& type : problem.vehicles) {
    usage.vehicles.push_back({{type.name}, type.count});
  }
  for (std::size_t index = 0; index < places.size(); ++index) {
    const GarageUse& garage = usage.garages.emplace_back(
        garage_use(problem.places[places[index]], assessment.garages[index]));
    for (std::size_t type = 0; type < garage.by_vehicle.size(); ++type) {
      add_fleet(usage.vehicles.at(type).figures, garage.by_vehicle[type].figures);
    }
  }
  for (const Quota& quota : problem.quotas) {
    usage.quotas.push_back(quota_use(problem, assessment, quota));
  }
  return usage;
}

std::vector<std::string> FigureRow::texts() const {
  std::vector<std::string> cells = labels;
  for (const auto& [value, decimals] : values) {
    cells.push_back(value ? fmt::format("{:.{}f}", *value, decimals) : "-");
  }
  return cells;
}

std::vector<FigureTable> garage_tables(const Plan& plan) {
  const Problem& problem = plan.problem;
  const Usage usage = usage_of(problem, plan.result.assessment);
  std::vector<FigureTable> tables;
  if (!usage.garages.empty() && (names_fleets(problem) || usage.garages.front().all.most)) {
    tables.push_back(fleet_table(problem, usage));
  }
  if (usage.garages.size() > 1 && plan.has_duties()) {
    tables.push_back(duty_table(problem, usage));
  }
  if (!usage.quotas.empty() && plan.has_duties()) {
    tables.push_back(quota_table(usage));
  }
  return tables;
}

}  // namespace runcut::output
