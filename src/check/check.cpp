#include "runcut/check.hpp"

#include <algorithm>
#include <utility>

#include "check/as_run.hpp"
#include "check/audit.hpp"

namespace runcut {
namespace {

double cost_of_buses(const Problem& problem, const std::vector<checker::Bus>& buses) {
  double cost = 0;
  std::size_t others = buses.size();
  for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
    if (const std::optional<double> own = problem.vehicles[type].cost) {
      const auto count = std::ranges::count(buses, std::optional(type), &checker::Bus::vehicle);
      cost += *own * static_cast<double>(count);
      others -= count;
    }
  }
  return cost + problem.costs.bus * static_cast<double>(others);
}

/// Whether anything that needs no duty has a price. One on shifts alone would make any number of
/// buses as good as the fewest, so it does not count.
bool prices_blocks(const Problem& problem) {
  const Costs& costs = problem.costs;
  const auto priced = [&](const VehicleType& type) { return type.cost.value_or(costs.bus) > 0; };
  return (problem.vehicles.empty() ? costs.bus > 0
                                   : std::ranges::any_of(problem.vehicles, priced)) ||
         costs.deadhead_hour > 0 || costs.short_layover_minute > 0 || costs.route_change > 0;
}

}  // namespace

Assessment check(const Problem& problem, const Schedule& schedule) {
  std::vector<Minutes> shifts = checker::read_shifts(problem, schedule);
  const std::optional<Problem> moved = checker::as_run(problem, shifts);
  checker::Audit audit(problem, moved ? *moved : problem, schedule);
  Assessment& found = audit.found;
  found.shifts = std::move(shifts);
  checker::check_rows(audit);
  checker::check_trips(audit);
  checker::check_shifts(audit);
  checker::check_buses(audit);
  checker::check_fleets(audit);
  checker::check_empty_running(audit);
  checker::check_kept_blocks(audit);
  checker::check_duties(audit);
  checker::check_duty_garages(audit);
  checker::check_quotas(audit);

  const Costs& costs = problem.costs;
  found.objective = costs.shifted_minute * found.shifted_minutes;
  if (schedule.buses_only() && !prices_blocks(problem)) {
    found.objective += static_cast<double>(found.buses);
    return std::move(found);
  }
  for (std::size_t type = 0; type < found.types.size(); ++type) {
    found.objective +=
        problem.duty_types[type].cost * static_cast<double>(found.types[type].duties);
  }
  found.objective +=
      cost_of_buses(problem, audit.layout.buses) +
      (costs.paid_hour * found.paid_minutes + costs.deadhead_hour * found.deadhead_minutes) / 60 +
      costs.tolerance_minute * found.tolerance_minutes +
      costs.short_layover_minute * found.short_layover_minutes +
      costs.route_change * static_cast<double>(found.route_changes) +
      costs.street_relief * static_cast<double>(found.street_reliefs);
  return std::move(found);
}

}  // namespace runcut
