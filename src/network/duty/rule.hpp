// The figures of one duty type: its limits, as tolerance widens them, and its prices.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "model/duty_limits.hpp"
#include "network/duty/law.hpp"
#include "network/duty/rest_ways.hpp"

namespace runcut {

/// What a duty adds to a row that spans the whole schedule, such as a quota or an average.
struct SideEntry {
  RowIndex row;
  double per_duty = 0;
  double per_work_minute = 0;
};

/// Both limits of a measure. Between `stated` and `allowed` a duty is legal, and pays by the
/// minute.
struct Limit {
  Range stated;
  Range allowed;

  [[nodiscard]] static Minutes outside(Range range, Minutes value) {
    return std::max(0, std::max(range.min - value, value - range.max));
  }
  [[nodiscard]] Minutes excess(Minutes value) const { return outside(stated, value); }
  [[nodiscard]] Minutes breach(Minutes value) const { return outside(allowed, value); }
};

/// A duty type at one garage, with one number of pieces. Each of the `_cost` terms is convex and
/// piecewise linear.
///
/// Signing on and off take the same time in every duty. So the solver's sign-on is the minute at
/// which the driver sets out from the garage, and its sign-off that of the return. The limits on
/// these and on the spread are narrowed here to leave that time, and its cost is added here.
struct DutyRule {
  /// No layover is a pause of more than `longest_layover`.
  DutyRule(const DutyType& type, const Tolerance& tolerance, const Costs& costs,
           const PayRules& pay_rules, const Law& whole_law = {},
           Minutes longest_layover = no_limit);

  [[nodiscard]] Limit& limit(Measure measure) { return limits[static_cast<std::size_t>(measure)]; }
  [[nodiscard]] const Limit& limit(Measure measure) const {
    return limits[static_cast<std::size_t>(measure)];
  }
  // What is allowed. Lengths are cut to what the other limits leave.
  [[nodiscard]] Range piece() const { return limit(Measure::piece).allowed; }
  [[nodiscard]] Range work() const { return limit(Measure::work).allowed; }
  [[nodiscard]] Range break_length() const { return limit(Measure::break_length).allowed; }
  [[nodiscard]] Minutes max_spread() const { return limit(Measure::spread).allowed.max; }
  [[nodiscard]] Minutes earliest_start() const { return limit(Measure::sign_on).allowed.min; }
  [[nodiscard]] Minutes latest_end() const { return limit(Measure::sign_off).allowed.max; }
  [[nodiscard]] Minutes earliest_break() const { return limit(Measure::break_start).allowed.min; }
  [[nodiscard]] Minutes latest_break() const { return limit(Measure::break_end).allowed.max; }

  [[nodiscard]] Minutes signing() const { return pay.sign_on + pay.sign_off; }

  [[nodiscard]] double piece_cost(Minutes length) const {
    return tolerance_minute * limit(Measure::piece).excess(length);
  }
  [[nodiscard]] double break_cost(Minutes length) const {
    return tolerance_minute * limit(Measure::break_length).excess(length);
  }
  [[nodiscard]] double work_cost(Minutes total) const;
  /// `paid` is the work, paid walking and paid breaks; the allowances are added here.
  [[nodiscard]] double pay_cost(Minutes paid) const;
  [[nodiscard]] double spread_cost(Minutes spread) const;
  [[nodiscard]] bool prices_minutes() const {
    return paid_minute > 0 || tolerance_minute > 0 || uneven_minute > 0;
  }
  /// No legal duty of this type costs less.
  [[nodiscard]] double least_cost() const { return fixed_cost + pay_cost(work().min); }

  [[nodiscard]] Minutes paid_walk(Minutes walk) const { return pay.paid_walk ? walk : 0; }
  [[nodiscard]] Minutes paid_break(Minutes length) const {
    return length <= pay.paid_break ? length : 0;
  }

  /// The most by which a rest place can lengthen a break, and move its start or its end.
  [[nodiscard]] Minutes most_travel_saved() const {
    return rest_ways ? rest_ways->most_saved() : 0;
  }
  [[nodiscard]] Minutes longest_way() const { return rest_ways ? rest_ways->longest() : 0; }

  /// What the duals of the side rows add to a duty's reduced cost.
  struct SidePrices {
    double per_duty = 0;
    double per_work_minute = 0;
  };
  [[nodiscard]] SidePrices side_prices(const Duals& duals) const;

  /// The same limits with the clock running backward. The law has no such form, and is left out.
  [[nodiscard]] DutyRule mirrored() const;

  std::size_t duty_type = 0;  ///< Into Problem::duty_types.
  YardIndex garage;
  int pieces;
  std::array<Limit, measure_count> limits;
  double fixed_cost;
  double paid_minute;
  double tolerance_minute;
  Minutes guarantee;
  PayRules pay;
  Minutes target_work = 0;
  double uneven_minute = 0;  ///< For each minute off `target_work`; only the polish sets it.
  std::vector<SideEntry> side_entries;
  std::shared_ptr<const RestWays> rest_ways;  ///< Null if every break is at the garage.
  std::shared_ptr<const DutyLaw> law;         ///< Null if the limits above say all that it does.
};

}  // namespace runcut
