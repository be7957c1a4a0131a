#include "runcut/check.hpp"

#include <utility>

#include "check/audit.hpp"

namespace runcut {

Assessment check(const Problem& problem, const Schedule& schedule) {
  checker::Audit audit{problem, schedule, checker::arrange(problem, schedule), {}};
  Assessment& found = audit.found;
  found.duties.resize(schedule.duties.size());
  checker::check_rows(audit);
  checker::check_trips(audit);
  checker::check_buses(audit);
  checker::check_empty_running(audit);
  checker::check_kept_blocks(audit);
  checker::check_duties(audit);
  checker::check_quotas(audit);

  const Costs& costs = problem.costs;
  for (std::size_t type = 0; type < found.types.size(); ++type) {
    found.objective +=
        problem.duty_types[type].cost * static_cast<double>(found.types[type].duties);
  }
  found.objective +=
      costs.bus * static_cast<double>(found.buses) +
      (costs.paid_hour * found.paid_minutes + costs.deadhead_hour * found.deadhead_minutes) / 60 +
      costs.tolerance_minute * found.tolerance_minutes +
      costs.short_layover_minute * found.short_layover_minutes +
      costs.route_change * static_cast<double>(found.route_changes) +
      costs.street_relief * static_cast<double>(found.street_reliefs);
  return std::move(found);
}

}  // namespace runcut
