// Chapter 4 of the thesis: a trust region for each dual, outside which it pays a penalty.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

/// Duals and reduced costs are in cost units here, so that a duty costs about one.
class Box {
 public:
  /// The dual moves freely within `radius` of `centre`, and pays `slope` for each unit beyond.
  struct Region {
    RowIndex row;
    double centre = 0;
    double radius = 0;
    double slope = 0;
  };

  /// Covers all rows but those of yards and side rows. The duals of the largest set of simultaneous
  /// tasks start at one, held tightly, and the others at zero.
  explicit Box(const Network& network);

  /// Starts afresh, tightly around duals that are known to be good.
  void hold(const Duals& duals);
  /// Call when the restrictions change: earlier estimates of the bound no longer compare.
  void restart();
  /// Algorithm 4.1, after a round of pricing at these duals.
  void follow(const Restrictions& restrictions, const Duals& duals, double least_reduced_cost);
  /// Call when pricing finds nothing while the box holds a dual back. Repeated, it frees them all.
  void loosen();

  [[nodiscard]] std::span<const Region> regions() const { return regions_; }

 private:
  static constexpr double endless = std::numeric_limits<double>::infinity();

  std::vector<Region> regions_;
  double farthest_centre_ = 1;
  double least_radius_;
  double best_estimate_ = -endless;
};

}  // namespace runcut
