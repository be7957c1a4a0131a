#include "output/figures/headline.hpp"

#include <fmt/core.h>

#include "output/figures/savings.hpp"
#include "output/figures/verdict.hpp"
#include "output/wording/phrases.hpp"

namespace runcut::output {
namespace {

/// Of the schedule, or of one garage.
struct Totals {
  FleetFigures fleet;
  std::size_t duties = 0;
  double paid = 0;
  Minutes work = 0;
  Minutes platform = 0;
  std::string of_buses;  ///< What else there is to say of them.
};

std::vector<Figure> figures_of(const Totals& totals, bool with_duties) {
  const FleetFigures& fleet = totals.fleet;
  const double platform = totals.platform;
  const std::string trips = "for " + count_of(fleet.trips, "trip", "trips");
  const Figure buses{"Buses", static_cast<double>(fleet.buses), 0,
                     "in " + count_of(fleet.blocks, "block", "blocks") + totals.of_buses};
  const Figure empty{"Empty running, hours", fleet.deadhead_minutes / 60.0, 1,
                     fmt::format("{:.1f}% of platform time",
                                 platform > 0 ? 100.0 * fleet.deadhead_minutes / platform : 0)};
  if (!with_duties) {
    return {buses, {"Platform hours", platform / 60, 1, trips}, empty};
  }
  return {
      {"Duties", static_cast<double>(totals.duties), 0, trips},
      buses,
      {"Paid hours", totals.paid / 60, 1, fmt::format("{:.1f} of them work", totals.work / 60.0)},
      {"Pay to platform", platform > 0 ? std::optional(totals.paid / platform) : std::nullopt, 3,
       fmt::format("{:.1f} platform hours", platform / 60)},
      empty};
}

void add_wait_figures(std::vector<ComparedFigure>& figures, const Blocking& ours,
                      const std::optional<Blocking>& agency) {
  const auto add = [&](const char* label, Reading (*read)(const Blocking&)) {
    figures.push_back({label, read(ours), agency ? read(*agency) : Reading()});
  };
  add("Waits of a minute or less", [](const Blocking& of) {
    return Reading{of.short_waits(), of.short_wait_share()};
  });
  add("Route changes", [](const Blocking& of) {
    return Reading{of.route_changes, of.route_change_share()};
  });
  add("Median recovery, min", [](const Blocking& of) { return Reading{of.median_wait()}; });
  if (ours.minutes_short() > 0 || (agency && agency->minutes_short() > 0)) {
    add("Short of the wished-for recovery, min",
        [](const Blocking& of) { return Reading{of.minutes_short()}; });
  }
}

}  // namespace

std::vector<Figure> garage_figures(const Plan& plan, PlaceIndex garage, const GarageUse& use) {
  Totals totals{use.all.figures,
                use.duties,
                use.figures->paid_minutes,
                use.figures->work_minutes,
                0,
                use.all.most ? fmt::format("; it has room for {}", *use.all.most) : ""};
  for (const PlannedBlock& block : plan.blocks) {
    totals.platform += block.garage == garage ? block.platform : 0;
  }
  return figures_of(totals, plan.has_duties());
}

std::vector<ComparedFigure> wait_figures(const Blocking& blocking) {
  std::vector<ComparedFigure> figures;
  add_wait_figures(figures, blocking, std::nullopt);
  return figures;
}

std::vector<Figure> headline_figures(const Plan& plan) {
  const Result& result = plan.result;
  const Assessment& found = result.assessment;
  const std::optional<int> agency = plan.problem.source.agency_buses;
  std::vector<Figure> figures = figures_of(
      {{"", found.buses, found.blocks, plan.problem.trips.size(), found.deadhead_minutes},
       result.schedule.duties.size(),
       found.paid_minutes,
       found.work_minutes,
       plan.platform,
       agency ? fmt::format("; the agency has {}", *agency) : ""},
      plan.has_duties());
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

std::vector<FigureTable> figure_tables(const Plan& plan) {
  std::vector<FigureTable> tables = garage_tables(plan);
  if (const std::optional<FigureTable> shifts = shift_table(plan)) {
    tables.push_back(*shifts);
  }
  return tables;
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
  add_wait_figures(figures, plan.blocking, agency);
  if (plan.has_duties()) {
    figures.push_back({"Street reliefs", {found.street_reliefs}, {}});
  }
  return figures;
}

}  // namespace runcut::output
