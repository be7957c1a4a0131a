// The one place where the solver learns what a legal duty is and what it costs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

inline constexpr int most_pieces = 4;

/// All that the labour rules can see of a piece.
struct PieceTimes {
  Minutes start = 0;
  Minutes end = 0;
  Minutes walk_before = 0;
  Minutes walk_after = 0;

  [[nodiscard]] Minutes work() const { return end - start; }
  [[nodiscard]] Minutes sign_on() const { return start - walk_before; }
  [[nodiscard]] Minutes sign_off() const { return end + walk_after; }
};

/// What a duty adds to a row that spans the whole schedule, such as a quota or an average.
struct Tally {
  std::int32_t row = 0;
  double per_duty = 0;
  double per_work_minute = 0;
};

/// A limit as the agreement states it, and as its tolerance widens it.
struct Limit {
  Range stated;
  Range allowed;

  [[nodiscard]] Minutes excess(Minutes value) const {
    return std::max({0, stated.min - value, value - stated.max});
  }
};

/// A duty type with its tolerances and prices. A duty costs `fixed_cost` plus the five `_cost`
/// terms; each term is convex and piecewise linear.
struct DutyRule {
  DutyRule(const DutyType& type, const Tolerance& tolerance, const Costs& costs,
           const PayRules& pay_rules);

  int pieces;
  Limit piece;  ///< `allowed` is also cut to what the other limits leave.
  Limit work;
  Limit rest;  ///< Each break.
  Minutes earliest_start;
  Minutes latest_end;
  Minutes max_spread;
  Minutes earliest_break;
  Minutes latest_break;

  double fixed_cost;
  double paid_minute;
  double tolerance_minute;
  Minutes guarantee;
  PayRules pay;
  Minutes target_work = 0;
  double uneven_minute = 0;  ///< For each minute off `target_work`; only the polish sets it.
  std::vector<Tally> tallies;

  [[nodiscard]] double piece_cost(Minutes length) const {
    return tolerance_minute * piece.excess(length);
  }
  [[nodiscard]] double break_cost(Minutes length) const {
    return tolerance_minute * rest.excess(length);
  }
  [[nodiscard]] double work_cost(Minutes total) const;
  /// `paid` is the work, paid walking and paid breaks; the allowances are added here.
  [[nodiscard]] double pay_cost(Minutes paid) const;
  [[nodiscard]] double spread_cost(Minutes spread) const;

  [[nodiscard]] Minutes paid_walk(Minutes walk) const { return pay.paid_walk ? walk : 0; }
  [[nodiscard]] Minutes paid_break(Minutes length) const {
    return length <= pay.paid_break ? length : 0;
  }

  /// The minutes by which these pieces, as many as `pieces`, pass the allowed limits.
  [[nodiscard]] Minutes breach(std::span<const PieceTimes> duty) const;
  /// The cost of these pieces, whether legal or not.
  [[nodiscard]] double cost(std::span<const PieceTimes> duty) const;
  /// No legal duty of this type costs less.
  [[nodiscard]] double least_cost() const { return fixed_cost + pay_cost(work.allowed.min); }

  /// The same rule with the clock running backward.
  [[nodiscard]] DutyRule mirrored() const;
};

}  // namespace runcut
