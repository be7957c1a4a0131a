#include "master/dual_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace runcut {

double dual_value(const Restrictions& restrictions, std::span<const double> duals) {
  const Network& network = restrictions.network();
  long double value = restrictions.fixed_cost();
  long double size = value;
  const auto add = [&](long double term) {
    value += term;
    size += std::abs(term);
  };
  for (std::size_t row = 0; row < duals.size(); ++row) {
    add(static_cast<long double>(restrictions.needs()[row]) * duals[row]);
  }
  const auto dual = [&](RowIndex row) -> long double { return row == absent ? 0 : duals[row]; };
  for (std::size_t index = 0; index < network.links.size(); ++index) {
    const Link& link = network.links[index];
    const Bounds& bounds = restrictions.link_bounds()[index];
    const long double reduced = link.cost + (dual(link.from) - dual(link.to));
    add(reduced * (reduced < 0 ? bounds.upper : bounds.lower));
  }
  // Large duals may cancel, so the rounding of the sum is taken off in proportion to its terms.
  const auto terms = static_cast<long double>(duals.size() + network.links.size());
  return static_cast<double>(value - size * (terms * std::numeric_limits<long double>::epsilon() +
                                             std::numeric_limits<double>::epsilon()));
}

double dual_bound(const Restrictions& restrictions, std::span<const double> duals,
                  std::span<const double> least) {
  const Network& network = restrictions.network();
  // A schedule costs the dual value plus the reduced costs of its duties. Either there are few
  // enough duties, or (Farley) each loses at most a share of its own cost.
  double worst = 0;
  double share = 0;
  for (std::size_t type = 0; type < least.size(); ++type) {
    if (least[type] < 0) {
      const double cost = network.rules[type].least_cost();
      worst = std::min(worst, least[type]);
      share =
          cost > 0 ? std::max(share, -least[type] / cost) : std::numeric_limits<double>::infinity();
    }
  }
  const double value = dual_value(restrictions, duals);
  const double free_duties = restrictions.link_bounds()[network.duty_count].upper -
                             static_cast<double>(restrictions.fixed().size());
  double sunk = restrictions.fixed_cost();
  if (network.bus_count != absent) {
    sunk += network.links[network.bus_count].cost * std::ranges::max(network.trips_under_way());
  }
  return std::max(
      {sunk, value + worst * std::max(0.0, free_duties), sunk + (value - sunk) / (1 + share)});
}

}  // namespace runcut
