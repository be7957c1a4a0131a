#include "network/duty/rule.hpp"

#include <cstdlib>
#include <utility>

namespace runcut {

DutyRule::DutyRule(const DutyType& type, const Tolerance& tolerance, const Costs& costs,
                   const PayRules& pay_rules, const Law& whole_law, Minutes longest_layover)
    : pieces(type.pieces),
      fixed_cost(type.cost),
      paid_minute(costs.paid_hour / 60),
      tolerance_minute(costs.tolerance_minute),
      guarantee(type.guarantee),
      pay(pay_rules) {
  for (const DutyLimit& declared : duty_limits) {
    limit(declared.measure) = {unlimited(declared.measure), unlimited(declared.measure)};
  }
  for (const DutyLimit& declared : duty_limits) {
    Minutes Range::*const side = declared.side == Side::lower ? &Range::min : &Range::max;
    Limit& both = limit(declared.measure);
    both.stated.*side = declared.of(type);
    both.allowed.*side = declared.loosened(declared.of(type), declared.tolerated(tolerance));
  }
  for (Range Limit::*const range : {&Limit::stated, &Limit::allowed}) {
    (limit(Measure::sign_on).*range).min += pay.sign_on;
    (limit(Measure::sign_off).*range).max -= pay.sign_off;
    (limit(Measure::spread).*range).max -= signing();
  }
  Minutes& spread = limit(Measure::spread).allowed.max;
  Range& one = limit(Measure::piece).allowed;
  Range& all = limit(Measure::work).allowed;
  Range& between = limit(Measure::break_length).allowed;
  const int others = pieces - 1;
  Limit& driving = limit(Measure::driving);
  driving.stated.max = driving.allowed.max = std::min(
      driving.allowed.max, tightest_stretch(whole_law, type.name, StretchOf::driving, false));
  all.max =
      std::min(all.max, tightest_stretch(whole_law, type.name, StretchOf::work, false) - signing());
  if (longest_layover == 0) {
    one.max = std::min(one.max, tightest_stretch(whole_law, type.name, StretchOf::work, true) -
                                    (others == 0 ? signing() : 0));
  }
  spread = std::min(spread, latest_end() - earliest_start());
  one.min = std::max({1, one.min, all.min - others * one.max});
  all.min = std::max(all.min, pieces * one.min);
  all.max = std::min({all.max, pieces * one.max, spread - others * between.min});
  one.max = std::min(one.max, all.max - others * one.min);
  between.max = std::min(between.max, spread - all.min);
  DutyLaw own(whole_law, type.name,
              {others,
               between.min,
               one.max,
               all.max,
               std::min(all.max, driving.allowed.max),
               {earliest_start(), latest_end()},
               longest_layover},
              pay);
  law = own.empty() ? nullptr : std::make_shared<const DutyLaw>(std::move(own));
}

double DutyRule::work_cost(Minutes total) const {
  return tolerance_minute * limit(Measure::work).excess(total) +
         uneven_minute * std::abs(total - target_work);
}

double DutyRule::pay_cost(Minutes paid) const {
  const Minutes base = paid + pay.sign_on + pay.sign_off + pay.allowance;
  return paid_minute * (std::max(base, guarantee) +
                        pay.overtime_premium * std::max(0, base - pay.overtime_after));
}

double DutyRule::spread_cost(Minutes spread) const {
  return paid_minute * pay.spread_premium * std::max(0, spread + signing() - pay.spread_after);
}

DutyRule::SidePrices DutyRule::side_prices(const Duals& duals) const {
  SidePrices prices;
  for (const SideEntry& entry : side_entries) {
    prices.per_duty -= duals[entry.row] * entry.per_duty;
    prices.per_work_minute -= duals[entry.row] * entry.per_work_minute;
  }
  return prices;
}

DutyRule DutyRule::mirrored() const {
  const auto negated = [this](Measure measure) {
    const auto& [stated, allowed] = limit(measure);
    return Limit{{-stated.max, -stated.min}, {-allowed.max, -allowed.min}};
  };
  DutyRule mirror = *this;
  mirror.limit(Measure::sign_on) = negated(Measure::sign_off);
  mirror.limit(Measure::sign_off) = negated(Measure::sign_on);
  mirror.limit(Measure::break_start) = negated(Measure::break_end);
  mirror.limit(Measure::break_end) = negated(Measure::break_start);
  mirror.rest_ways = rest_ways ? std::make_shared<const RestWays>(rest_ways->mirrored()) : nullptr;
  mirror.law = nullptr;
  return mirror;
}

}  // namespace runcut
