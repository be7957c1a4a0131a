#include "config/defaults/agreement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/defaults/long_duty.hpp"
#include "model/duty_limits.hpp"
#include "text/by_name.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

std::string described(const DutyType& type, bool in_full) {
  const auto [fewest, most] = piece_counts(type);
  std::string limits =
      (fewest < most ? fmt::format("{} to ", fewest) : "") + text::counted(most, "piece");
  if (type.piece.max < no_limit) {
    limits += fmt::format(" of up to {} min", type.piece.max);
  }
  if (in_full && type.break_length.max < no_limit) {
    limits += fmt::format(", {} of {} to {} min", most > 2 ? "breaks" : "a break",
                          type.break_length.min, type.break_length.max);
  }
  if (type.work.max < no_limit) {
    limits += fmt::format(", at most {} min of work", type.work.max);
  }
  if (in_full && type.guarantee > 0) {
    limits += fmt::format(", costing {} and at least {} min of pay", type.cost, type.guarantee);
  }
  return fmt::format("{} ({})", type.name, limits);
}

void describe_recovery(const Problem& problem, std::vector<std::string>& assumptions) {
  const BusRules& buses = problem.buses;
  if (problem.costs.short_layover_minute > 0 &&
      (buses.target_layover > 0 || buses.target_layover_percent > 0)) {
    assumptions.push_back(fmt::format(
        "After a trip a bus should have {} min to recover, or {}% of the running time if that is "
        "more. Each minute less costs {}.",
        buses.target_layover, buses.target_layover_percent, problem.costs.short_layover_minute));
  }
  if (problem.costs.route_change > 0) {
    assumptions.push_back(
        fmt::format("A bus keeps to its route unless a change saves more than {}.",
                    problem.costs.route_change));
  }
}

void describe_pay(const PayRules& pay, std::vector<std::string>& assumptions) {
  std::vector<std::string> paid{"their work"};
  if (pay.paid_walk) {
    paid.emplace_back("their travel");
  }
  if (pay.sign_on + pay.sign_off > 0) {
    paid.push_back(fmt::format("{} min of signing on and off", pay.sign_on + pay.sign_off));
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
  assumptions.push_back(
      fmt::format("Drivers are paid for {}{}.", text::list(paid),
                  premiums.empty() ? "" : ", with a premium for " + text::list(premiums)));
}

}  // namespace

void settle_agreement(const Rules& rules, Problem& problem) {
  if (!rules.preset) {
    return;
  }
  std::vector<std::string>& assumptions = problem.source.assumptions;
  if (!rules.buses_only) {
    // A schedule whose types are all "tripper", "two-piece" or "long" is known for a basic one.
    add_long_duty_type(rules.practical() ? "extended" : "long", problem);
    assumptions.push_back(
        fmt::format("The duty types are {}.",
                    text::list(text::names_of(problem.duty_types, [&](const DutyType& type) {
                      return described(type, rules.practical());
                    }))));
  }
  const auto from_preset = [&](const Section& section) {
    return !section.name.empty() && (section.file != rules.file || rules.practical());
  };
  if (rules.practical() && from_preset(rules.pay.section)) {
    describe_pay(problem.pay, assumptions);
  }
  if (from_preset(rules.costs.section)) {
    const Costs& costs = problem.costs;
    const bool own_costs = std::ranges::any_of(
        problem.vehicles, [](const VehicleType& type) { return type.cost.has_value(); });
    assumptions.push_back(
        fmt::format("A bus{} costs {} a day{} and an empty hour {}.",
                    own_costs ? " whose type has no cost" : "", costs.bus,
                    rules.buses_only ? "" : fmt::format(", a paid hour {}", costs.paid_hour),
                    costs.deadhead_hour));
  }
  if (from_preset(rules.fleet.section)) {
    assumptions.push_back(fmt::format("A bus waits {} to {} min between trips.",
                                      problem.buses.layover.min, problem.buses.layover.max));
  }
  if (rules.practical()) {
    describe_recovery(problem, assumptions);
  }
}

}  // namespace runcut::config
