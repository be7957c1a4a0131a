#include "report/headline.hpp"

#include <fmt/core.h>

#include "report/wording.hpp"

namespace runcut::report {

std::vector<Figure> headline_figures(const Plan& plan) {
  const Result& result = plan.result;
  const Assessment& found = result.assessment;
  const std::optional<int> agency = plan.problem.source.agency_buses;
  const double empty_share = plan.platform > 0 ? 100.0 * found.deadhead_minutes / plan.platform : 0;
  std::vector<Figure> figures{{"Duties", static_cast<double>(result.schedule.duties.size()), 0,
                               "for " + count_of(plan.problem.trips.size(), "trip", "trips")},
                              {"Buses", static_cast<double>(found.buses), 0,
                               "in " + count_of(found.blocks, "block", "blocks") +
                                   (agency ? fmt::format("; the agency has {}", *agency) : "")},
                              {"Paid hours", found.paid_minutes / 60, 1,
                               fmt::format("{:.1f} of them work", found.work_minutes / 60.0)},
                              {"Pay to platform", plan.pay_to_platform(), 3,
                               fmt::format("{:.1f} platform hours", plan.platform / 60.0)},
                              {"Empty running, hours", found.deadhead_minutes / 60.0, 1,
                               fmt::format("{:.1f}% of platform time", empty_share)}};
  if (const auto gap = result.gap(); gap && result.lower_bound) {
    figures.push_back({"Gap to the bound, %", 100 * *gap, *gap == 0 ? 0 : 2,
                       fmt::format("objective {}, bound {}", format_cost(found.objective),
                                   format_cost(*result.lower_bound))});
  } else {
    const bool unproven = result.status == Status::feasible && was_solved(result);
    figures.push_back(
        {"Violations", static_cast<double>(found.violations.size()), 0,
         "objective " + format_cost(found.objective) + (unproven ? ", no bound proven" : "")});
  }
  return figures;
}

std::string Reading::text() const {
  return !value ? "-"
                : (at_least ? "at least " : "") + format_number(*value) +
                      (share ? fmt::format(" ({:.1f}%)", 100 * *share) : "");
}

std::vector<ComparedFigure> blocking_figures(const Plan& plan) {
  const Assessment& found = plan.result.assessment;
  const std::optional<Blocking>& agency = plan.agency_blocking;
  std::vector<ComparedFigure> figures;
  const auto add = [&](const char* label, Reading (*read)(const Blocking&)) {
    figures.push_back({label, read(plan.blocking), agency ? read(*agency) : Reading()});
  };
  if (agency && agency->buses_in_service) {
    // The agency's pull-outs and pull-ins are not known, and may take more buses.
    figures.push_back({"Buses", {found.buses}, {agency->buses_in_service, {}, true}});
    add("Buses in service at the peak",
        [](const Blocking& of) { return Reading{of.buses_in_service}; });
  }
  if (agency && agency->trips < plan.problem.trips.size()) {
    add("Trips in these blocks", [](const Blocking& of) { return Reading{of.trips}; });
  }
  add("Waits of a minute or less", [](const Blocking& of) {
    return Reading{of.short_waits(), of.short_wait_share()};
  });
  add("Route changes", [](const Blocking& of) {
    return Reading{of.route_changes, of.route_change_share()};
  });
  add("Median recovery, min", [](const Blocking& of) { return Reading{of.median_wait()}; });
  if (plan.blocking.minutes_short() > 0 || (agency && agency->minutes_short() > 0)) {
    add("Short of the wished-for recovery, min",
        [](const Blocking& of) { return Reading{of.minutes_short()}; });
  }
  figures.push_back({"Street reliefs", {found.street_reliefs}, {}});
  return figures;
}

}  // namespace runcut::report
