#include "master/dual_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace runcut {

double dual_value(const Restrictions& restrictions, const Duals& duals) {
  const Network& network = restrictions.network();
  long double value = restrictions.coverage().cost();
  long double size = value;
  const auto add = [&](long double term) {
    value += term;
    size += std::abs(term);
  };
  for (const RowIndex row : duals.indices()) {
    add(static_cast<long double>(restrictions.coverage().needs()[row]) * duals[row]);
  }
  const auto dual = [&](RowIndex row) -> long double { return row == absent ? 0 : duals[row]; };
  for (const FlowIndex index : network.flows.indices()) {
    const Flow& flow = network.flows[index];
    const Bounds& bounds = restrictions.flow_bounds()[index];
    long double reduced = flow.cost + (dual(flow.from) - dual(flow.to));
    for (const RowIndex limit : flow.limits) {
      reduced -= duals[limit];
    }
    add(reduced * (reduced < 0 ? bounds.upper : bounds.lower));
  }
  // Large duals may cancel, so the rounding of the sum is taken off in proportion to its terms.
  const auto terms = static_cast<long double>(duals.size() + network.flows.size());
  return static_cast<double>(value - size * (terms * std::numeric_limits<long double>::epsilon() +
                                             std::numeric_limits<double>::epsilon()));
}

double dual_bound(const Restrictions& restrictions, const Duals& duals,
                  const LeastReducedCosts& least) {
  const Network& network = restrictions.network();
  // A schedule costs the dual value plus the reduced costs of its duties. Either there are few
  // enough duties, or (Farley) each loses at most a share of its own cost.
  double worst = 0;
  double share = 0;
  for (const TypeIndex type : least.indices()) {
    if (least[type] < 0) {
      const double cost = network.rules[type].least_cost();
      worst = std::min(worst, least[type]);
      share =
          cost > 0 ? std::max(share, -least[type] / cost) : std::numeric_limits<double>::infinity();
    }
  }
  const double value = dual_value(restrictions, duals);
  const double free_duties =
      restrictions.flow_bounds()[network.duty_count].upper +
      restrictions.coverage().needs()[network.flows[network.duty_count].from];
  double sunk = restrictions.coverage().cost();
  if (network.bus_count != absent) {
    sunk += network.bus_costs().lower * std::ranges::max(network.trips_under_way());
  }
  return std::max(
      {sunk, value + worst * std::max(0.0, free_duties), sunk + (value - sunk) / (1 + share)});
}

}  // namespace runcut
