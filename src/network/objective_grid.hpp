// The values that an objective can take, and so what a bound proves.
#pragma once

#include <vector>

namespace runcut {

/// Every objective is a sum of prices. If they have a common divisor, the step, it is a multiple of
/// that. Nothing here depends on the size of the prices, or on their being alike.
class ObjectiveGrid {
 public:
  /// Knows no prices, so only a bound that reaches an objective proves it.
  ObjectiveGrid() = default;
  /// `duty_cost` is about what a duty costs.
  ObjectiveGrid(std::vector<double> prices, double duty_cost);

  /// 0 if there is none.
  [[nodiscard]] double step() const { return least_price_ / steps_in_least_price_; }
  /// The least objective that a schedule can have, given that it is at least `bound`.
  [[nodiscard]] double round_up(double bound) const;
  /// Whether `bound` shows that no schedule is better than one of this `objective`.
  [[nodiscard]] bool proves(double bound, double objective) const;

 private:
  double least_price_ = 0;  ///< 0 if there is no step.
  double steps_in_least_price_ = 1;
  double tolerance_ = 0;  ///< Objectives this near each other count as equal in a proof.
};

/// Whether one objective is below another by more than the rounding of doubles can explain.
[[nodiscard]] bool is_cheaper(double objective, double other);

}  // namespace runcut
