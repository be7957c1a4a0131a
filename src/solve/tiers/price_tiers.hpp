// Prices that lie too far apart for one search, such as a bus at a million duties.
#pragma once

#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// The coefficients of the objective, which is linear in them.
struct Prices {
  [[nodiscard]] static Prices of(const Problem& problem);

  [[nodiscard]] Problem applied_to(Problem problem) const;
  /// These prices times `scale`, plus `others`.
  [[nodiscard]] Prices scaled_plus(double scale, const Prices& others) const;
  /// The least that is paid for one of anything: a bus, a duty or a minute. 0 if all is free.
  [[nodiscard]] double least() const;
  /// About the most that these prices put on a duty with its bus.
  [[nodiscard]] double largest_for_a_duty() const;
  /// Whether no duty is free.
  [[nodiscard]] bool price_every_duty() const;

  Costs costs;
  std::vector<double> duties;    ///< By type.
  std::vector<double> vehicles;  ///< By type. With any, Costs::bus is 0.
};

/// The problem's prices, parted into tiers that add up to them, the dearest first. Anything in a
/// tier costs far more than a duty does under all later tiers. Most problems have one tier.
[[nodiscard]] std::vector<Prices> price_tiers(const Problem& problem);

/// The factor, under 1, that brings the `dear` prices near enough the `cheap` for one search.
[[nodiscard]] double scale_toward(const Prices& dear, const Prices& cheap);

}  // namespace runcut
