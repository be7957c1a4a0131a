// A duty type's costs as tables by the minute, for pairing pieces.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "network/network.hpp"
#include "pricing/sweep/float_rows.hpp"

namespace runcut {

/// Over `minutes`, a cost is `base + slope * minutes`.
struct LinearCost {
  Range minutes;
  float base = 0;
  float slope = 0;
  bool counts = false;  ///< A break of such a length adds to the duty's total.

  [[nodiscard]] float at(Minutes length) const { return base + slope * static_cast<float>(length); }
};

/// Pairing follows one total through a duty. It is the work, unless paid walking and breaks bear on
/// a guarantee or overtime: then one way of counting follows the paid minutes up to the most work,
/// and up to two more follow the work of the duties that are paid more. Together they never
/// overprice.
struct Counting {
  bool by_pay = false;
  Range total;
  std::vector<LinearCost> totals;  ///< The cost of the total.
  std::vector<LinearCost> breaks;
  float extra_minute = 0;    ///< The cost of a paid minute that the total leaves out.
  Minutes least_spread = 0;  ///< Shorter duties may be left to another way of counting.
};

/// The break after so many pieces has `length` minutes within the hours.
struct MealBreak {
  int after = 0;
  Minutes length = 0;
  Range hours;
  Minutes last_sign_on = 0;  ///< A later duty owes no meal.
};

class CostTables {
 public:
  /// Together they hold every legal duty of the type. There is one, unless the type owes a meal
  /// that no layover can be. Then there is one for a late sign-on, one for an early sign-off, and
  /// one for each break as the meal.
  [[nodiscard]] static std::vector<CostTables> of(const Network& network, TypeIndex type,
                                                  bool backward);

  /// Takes in the duals of quotas and averages.
  void reprice(DutyRule::SidePrices side);
  /// The tables see only where pieces start and end. If the type limits what happens within them,
  /// the tables are a relaxation: they never overprice a duty, but may offer an illegal one.
  [[nodiscard]] bool knows_every_limit() const;

  /// By length; with the duals of averages.
  [[nodiscard]] const float* piece_costs() const { return tables_[0]; }
  [[nodiscard]] const float* work_costs() const { return tables_[1]; }
  [[nodiscard]] const float* pay_costs() const { return tables_[2]; }
  [[nodiscard]] const float* spread_costs() const { return tables_[3]; }
  /// Work and pay together, for a duty that is paid for its work alone.
  [[nodiscard]] const float* total_costs() const { return tables_[4]; }
  /// No cost in the tables is larger in size.
  [[nodiscard]] double largest_value() const;

  TypeIndex type;
  DutyRule rule;  ///< Cut to the length of the day.
  std::optional<MealBreak> meal;
  std::vector<Counting> countings;
  double share = 1;         ///< Of the type's columns.
  float constant = 0;       ///< The fixed cost, less the duals of quotas.
  Minutes free_spread = 0;  ///< A spread up to this is legal and costs nothing.
  Minutes most_extra = 0;   ///< The most paid minutes that are not work.

 private:
  CostTables(const Network& network, TypeIndex duty_type, const DutyRule& own, bool backward);
  void add_countings();

  bool under_law_;
  FloatRows tables_;
};

}  // namespace runcut
