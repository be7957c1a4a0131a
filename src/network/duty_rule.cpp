#include "network/duty_rule.hpp"

#include <cstdlib>

namespace runcut {
namespace {

Limit widened(Range stated, Minutes below, Minutes above) {
  return {stated, {std::max(0, stated.min - below), stated.max + above}};
}

Minutes outside(Range range, Minutes value) {
  return std::max({0, range.min - value, value - range.max});
}

}  // namespace

DutyRule::DutyRule(const DutyType& type, const Tolerance& tolerance, const Costs& costs,
                   const PayRules& pay_rules)
    : pieces(type.pieces),
      piece(widened(type.piece, tolerance.min_piece, tolerance.max_piece)),
      work(widened(type.work, tolerance.min_work, tolerance.max_work)),
      rest(widened(type.break_length, tolerance.min_break, tolerance.max_break)),
      earliest_start(type.earliest_start),
      latest_end(type.latest_end),
      max_spread(std::min(type.max_spread, type.latest_end - type.earliest_start)),
      earliest_break(type.earliest_break),
      latest_break(type.latest_break),
      fixed_cost(type.cost),
      paid_minute(costs.paid_hour / 60),
      tolerance_minute(costs.tolerance_minute),
      guarantee(type.guarantee),
      pay(pay_rules) {
  Range& one = piece.allowed;
  Range& all = work.allowed;
  const int others = pieces - 1;
  one.min = std::max({1, one.min, all.min - others * one.max});
  all.min = std::max(all.min, pieces * one.min);
  all.max = std::min({all.max, pieces * one.max, max_spread - others * rest.allowed.min});
  one.max = std::min(one.max, all.max - others * one.min);
  rest.allowed.max = std::min(rest.allowed.max, max_spread - all.min);
}

double DutyRule::work_cost(Minutes total) const {
  return tolerance_minute * work.excess(total) + uneven_minute * std::abs(total - target_work);
}

double DutyRule::pay_cost(Minutes paid) const {
  const Minutes base = paid + pay.sign_on + pay.sign_off;
  return paid_minute * (std::max(base, guarantee) +
                        pay.overtime_premium * std::max(0, base - pay.overtime_after));
}

double DutyRule::spread_cost(Minutes spread) const {
  return paid_minute * pay.spread_premium * std::max(0, spread - pay.spread_after);
}

Minutes DutyRule::breach(std::span<const PieceTimes> duty) const {
  const Minutes start = duty.front().sign_on();
  const Minutes end = duty.back().sign_off();
  Minutes over = std::max(0, earliest_start - start) + std::max(0, end - latest_end) +
                 std::max(0, end - start - max_spread);
  Minutes total = 0;
  for (std::size_t index = 0; index < duty.size(); ++index) {
    total += duty[index].work();
    over += outside(piece.allowed, duty[index].work());
    if (index > 0) {
      const Minutes from = duty[index - 1].sign_off();
      const Minutes to = duty[index].sign_on();
      over += outside(rest.allowed, to - from) + std::max(0, earliest_break - from) +
              std::max(0, to - latest_break);
    }
  }
  return over + outside(work.allowed, total);
}

double DutyRule::cost(std::span<const PieceTimes> duty) const {
  double sum = fixed_cost + spread_cost(duty.back().sign_off() - duty.front().sign_on());
  Minutes total = 0;
  Minutes extra = 0;
  for (std::size_t index = 0; index < duty.size(); ++index) {
    total += duty[index].work();
    extra += paid_walk(duty[index].walk_before + duty[index].walk_after);
    sum += piece_cost(duty[index].work());
    if (index > 0) {
      const Minutes length = duty[index].sign_on() - duty[index - 1].sign_off();
      extra += paid_break(length);
      sum += break_cost(length);
    }
  }
  return sum + work_cost(total) + pay_cost(total + extra);
}

DutyRule DutyRule::mirrored() const {
  DutyRule mirror = *this;
  mirror.earliest_start = -latest_end;
  mirror.latest_end = -earliest_start;
  mirror.earliest_break = -latest_break;
  mirror.latest_break = -earliest_break;
  return mirror;
}

}  // namespace runcut
