#include "model/recovery.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {
namespace {

bool has(const std::vector<std::string>& routes, const std::string& route) {
  return std::ranges::find(routes, route) != routes.end();
}

}  // namespace

bool applies_to(const LayoverRule& rule, const Trip& trip, Minutes shift) {
  const TripPoint& last = trip.points.back();
  return rule.place.value_or(last.place) == last.place &&
         (rule.routes.empty() || has(rule.routes, trip.route)) && rule.start <= last.time + shift &&
         last.time + shift < rule.end;
}

Waits waits_after(const Problem& problem, const Trip& trip, Minutes shift) {
  const BusRules& buses = problem.buses;
  const TripPoint& last = trip.points.back();
  const auto found = std::ranges::find_if(
      buses.layovers, [&](const LayoverRule& rule) { return applies_to(rule, trip, shift); });
  const LayoverRule none;
  const LayoverRule& own = found == buses.layovers.end() ? none : *found;
  const auto share = [&](double percent) {
    constexpr double rounding = 1e-9;  // So that 8.8% of 125 minutes is 11.
    return static_cast<Minutes>(
        std::ceil(percent * (last.time - trip.points.front().time) / 100 - rounding));
  };
  const Minutes least = trip.min_layover.value_or(std::max(
      own.min.value_or(buses.layover.min), share(own.percent.value_or(buses.min_layover_percent))));
  return {least,
          std::max(own.target.value_or(buses.target_layover),
                   share(own.target_percent.value_or(buses.target_layover_percent))),
          std::max(least, own.max.value_or(buses.layover.max))};
}

bool may_interline(const BusRules& rules, const Trip& first, const Trip& second) {
  return rules.interline || first.route == second.route ||
         std::ranges::any_of(rules.interline_groups, [&](const std::vector<std::string>& group) {
           return has(group, first.route) && has(group, second.route);
         });
}

}  // namespace runcut
