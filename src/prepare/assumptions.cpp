#include "prepare/assumptions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/duty_limits.hpp"
#include "notes/notes.hpp"
#include "rules/fill_in.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

std::string described(const DutyType& type) {
  const auto [fewest, most] = piece_counts(type);
  std::string limits =
      (fewest < most ? fmt::format("{} to ", fewest) : "") + text::counted(most, "piece");
  if (type.piece.max < no_limit) {
    limits += fmt::format(" of up to {} min", type.piece.max);
  }
  if (type.break_length.max < no_limit) {
    limits += fmt::format(", {} of {} to {} min", most > 2 ? "breaks" : "a break",
                          type.break_length.min, type.break_length.max);
  }
  if (type.work.max < no_limit) {
    limits += fmt::format(", at most {} min of work", type.work.max);
  }
  if (type.guarantee > 0) {
    limits += fmt::format(", costing {} and at least {} min of pay", type.cost, type.guarantee);
  }
  return fmt::format("{} ({})", type.name, limits);
}

bool is_assumed(const Section& section, std::string_view key) {
  return section.has(key) && !section.has_own(key);
}

void describe_recovery(const Rules& rules, const Problem& problem, Source& source) {
  const BusRules& buses = problem.buses;
  const Section& costs = rules.costs.section;
  const bool assumed = is_assumed(rules.fleet.section, "target_layover") ||
                       is_assumed(rules.fleet.section, "target_layover_percent") ||
                       is_assumed(costs, "short_layover_minute");
  if (assumed && problem.costs.short_layover_minute > 0 &&
      (buses.target_layover > 0 || buses.target_layover_percent > 0)) {
    notes::assume(
        source,
        "After a trip a bus should have {} min to recover, or {}% of the running time if that is "
        "more. Each minute less costs {}.",
        buses.target_layover, buses.target_layover_percent, problem.costs.short_layover_minute);
  }
  if (is_assumed(costs, "route_change")) {
    notes::assume(source, "A bus keeps to its route unless a change saves more than {}.",
                  problem.costs.route_change);
  }
}

void describe_pay(const PayRules& pay, Source& source) {
  std::vector<std::string> paid{"their work"};
  if (pay.paid_walk) {
    paid.emplace_back("their travel");
  }
  if (pay.sign_on + pay.sign_off > 0) {
    paid.push_back(fmt::format("signing on and off ({} and {} min)", pay.sign_on, pay.sign_off));
  }
  if (pay.allowance > 0) {
    paid.push_back(fmt::format("an allowance of {} min", pay.allowance));
  }
  if (pay.paid_break > 0) {
    paid.push_back(fmt::format("breaks of up to {} min", pay.paid_break));
  }
  std::vector<std::string> premiums;
  if (pay.overtime_after < no_limit) {
    premiums.push_back(fmt::format("paid time past {} min", pay.overtime_after));
  }
  if (pay.spread_after < no_limit) {
    premiums.push_back(fmt::format("spread past {} min", pay.spread_after));
  }
  notes::assume(source, "Drivers are paid for {}{}.", text::list(paid),
                premiums.empty() ? "" : ", with a premium for " + text::list(premiums));
}

}  // namespace

void describe_agreement(const Rules& rules, Problem& problem) {
  Source& source = problem.source;
  const auto has_assumed = [](const Section& section) {
    return std::ranges::any_of(section.entries, &rules::Entry::assumed);
  };
  const bool has_assumed_types =
      !rules.duty_types.empty() && rules.duty_types.front().section.assumed;
  if (has_assumed_types) {
    notes::assume(source, "The duty types are {}.",
                  text::list(text::names_of(problem.duty_types, described)));
  }
  std::vector<std::string> resting;
  for (const auto& [type, section] : rules.duty_types) {
    if (piece_counts(type).max > 1 && !section.has("min_break")) {
      resting.push_back(type.name);
    }
  }
  if (!resting.empty()) {
    notes::assume(source, "A break lasts at least {} min in a duty of type {}.",
                  rules::assumed_min_break, text::list(resting));
  }
  if (has_assumed(rules.pay.section)) {
    describe_pay(problem.pay, source);
  }
  if (has_assumed(rules.costs.section)) {
    const Costs& costs = problem.costs;
    const bool own_costs = std::ranges::any_of(
        problem.vehicles, [](const VehicleType& type) { return type.cost.has_value(); });
    notes::assume(source, "A bus{} costs {} a day{} and an empty hour {}.",
                  own_costs ? " whose type has no cost" : "", costs.bus,
                  !rules.has_drivers() ? "" : fmt::format(", a paid hour {}", costs.paid_hour),
                  costs.deadhead_hour);
  }
  if (has_assumed_types && !has_assumed(rules.costs.section) &&
      !rules.costs.section.entries.empty() &&
      (problem.costs.bus == 0 || problem.costs.paid_hour == 0)) {
    notes::assume(
        source, "The rules have prices of their own, so no other is assumed, and {} costs nothing.",
        problem.costs.paid_hour == 0 ? "paid time" : "a bus");
  }
  if (is_assumed(rules.fleet.section, "max_layover")) {
    notes::assume(source, "A bus waits {} to {} min between trips.", problem.buses.layover.min,
                  problem.buses.layover.max);
  }
  describe_recovery(rules, problem, source);
}

}  // namespace runcut::prepare
