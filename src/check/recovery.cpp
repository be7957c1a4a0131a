#include "check/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace runcut::checker {
namespace {

/// The first that chooses the trip, else one that replaces nothing.
LayoverRule rule_for(const BusRules& buses, const Trip& trip) {
  const TripPoint& arrival = trip.points.back();
  for (const LayoverRule& rule : buses.layovers) {
    const bool here = !rule.place || *rule.place == arrival.place;
    const bool on_route = rule.routes.empty() || std::ranges::count(rule.routes, trip.route) > 0;
    if (here && on_route && arrival.time >= rule.start && arrival.time < rule.end) {
      return rule;
    }
  }
  return {};
}

Minutes percent_of_running(const Trip& trip, double percent) {
  const double minutes = (trip.points.back().time - trip.points.front().time) * percent / 100;
  return static_cast<Minutes>(std::ceil(minutes - 1e-9));
}

void check_routes(Audit& audit, const Turn& turn) {
  const BusRules& buses = audit.problem.buses;
  const auto has_both = [&](const std::vector<std::string>& routes) {
    return std::ranges::count(routes, turn.first.route) > 0 &&
           std::ranges::count(routes, turn.second.route) > 0;
  };
  if (!buses.interline && turn.first.route != turn.second.route &&
      std::ranges::none_of(buses.interline_groups, has_both)) {
    audit.blame_row(turn.row, "interline",
                    fmt::format("trip {} of route {} follows route {}; {}", turn.second.id,
                                turn.second.route, turn.first.route,
                                buses.interline_groups.empty() ? "interline is false"
                                                               : "no list of interline has both"));
  }
}

}  // namespace

void check_recovery(Audit& audit, const Turn& turn) {
  const BusRules& buses = audit.problem.buses;
  const LayoverRule rule = rule_for(buses, turn.first);
  const auto blame = [&](std::string_view key, double wait, Minutes limit, const std::string& why) {
    audit.blame_row(turn.row, key,
                    fmt::format("the layover between trips {} and {} is {:.4g} min; {}",
                                turn.first.id, turn.second.id, wait, why),
                    {limit, wait});
  };
  const double percent = rule.percent.value_or(buses.min_layover_percent);
  const Minutes fixed = rule.min.value_or(buses.layover.min);
  const Minutes least =
      turn.first.min_layover.value_or(std::max(fixed, percent_of_running(turn.first, percent)));
  if (const Seconds exact = turn.second.departs - turn.first.arrives - 60 * turn.drive;
      exact < 60 * least) {
    blame("min_layover", exact / 60.0, least,
          turn.first.min_layover ? fmt::format("that trip's own least is {}", least)
          : least > fixed        ? fmt::format("{:g}% of its running time is {}", percent, least)
          : rule.min             ? fmt::format("min of its [[layover]] is {}", least)
                                 : fmt::format("min_layover is {}", least));
  }
  const Minutes stated = rule.max.value_or(buses.layover.max);
  if (const Minutes most = std::max(least, stated); turn.wait() > most) {
    blame("max_layover", turn.wait(), most,
          most > stated ? fmt::format("its least wait of {} is its most too", most)
          : rule.max    ? fmt::format("max of its [[layover]] is {}", most)
                        : fmt::format("max_layover is {}", most));
  }
  check_routes(audit, turn);
}

void count_recovery(Audit& audit, const Turn& turn, bool linked) {
  audit.found.route_changes += turn.first.route == turn.second.route ? 0 : 1;
  if (linked) {
    return;
  }
  const BusRules& buses = audit.problem.buses;
  const LayoverRule rule = rule_for(buses, turn.first);
  const Minutes wished = std::max(
      rule.target.value_or(buses.target_layover),
      percent_of_running(turn.first, rule.target_percent.value_or(buses.target_layover_percent)));
  audit.found.short_layovers += turn.wait() <= 1 ? 1 : 0;
  audit.found.short_layover_minutes += std::max(0, wished - std::max(0, turn.wait()));
}

}  // namespace runcut::checker
