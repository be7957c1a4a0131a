#include "master/dual_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

namespace runcut {
namespace {

/// What duties can lose beyond an allowance. A type with a quota has few duties to lose it.
class Excess {
 public:
  Excess(const Restrictions& restrictions, const LeastReducedCosts& least)
      : restrictions_(restrictions),
        least_(least),
        tightest_(least.size(), restrictions.network().duty_count) {
    for (const FlowIndex quota : restrictions.network().count_quotas()) {
      for (const TypeIndex type : least.indices()) {
        if (restrictions.network().counts(quota, type) &&
            restrictions.room(quota) < restrictions.room(tightest_[type])) {
          tightest_[type] = quota;
        }
      }
    }
  }

  template <class Allowance>
  [[nodiscard]] double over(const Allowance& allowance) const {
    std::map<FlowIndex, double> worst;
    for (const TypeIndex type : least_.indices()) {
      double& beyond = worst[tightest_[type]];
      beyond = std::max(beyond, -least_[type] - allowance(type));
    }
    double sum = 0;
    for (const auto& [quota, beyond] : worst) {
      sum += beyond * std::max(0.0, restrictions_.room(quota));
    }
    return sum;
  }

 private:
  const Restrictions& restrictions_;
  const LeastReducedCosts& least_;
  IndexedVector<TypeIndex, FlowIndex> tightest_;  ///< The quota with the least room.
};

}  // namespace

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
  const double value = dual_value(restrictions, duals);
  const double free_duties = std::max(0.0, restrictions.room(network.duty_count));
  double sunk = restrictions.coverage().cost();
  if (network.bus_count != absent) {
    sunk += network.bus_costs().lower * std::ranges::max(network.trips_under_way());
  }
  // A schedule costs the dual value plus the reduced costs of its duties. Either there are few
  // enough duties, or (Farley) each loses at most a share of its own cost. Each type is tried as
  // the one that sets that allowance.
  const Excess excess(restrictions, least);
  double best = std::max(sunk, value - excess.over([](TypeIndex) { return 0.0; }));
  for (const TypeIndex type : least.indices()) {
    const double loss = std::max(0.0, -least[type]);
    best =
        std::max(best, value - loss * free_duties - excess.over([&](TypeIndex) { return loss; }));
    if (const double cost = network.rules[type].least_cost(); cost > 0) {
      const double share = loss / cost;
      const double more = excess.over([&](TypeIndex other) {
        return other == type ? loss : share * network.rules[other].least_cost();
      });
      best = std::max(best, sunk + (value - more - sunk) / (1 + share));
    }
  }
  return best;
}

/// Each trip begins one duty at most. A schedule that costs less than the duals' value has few
/// duties, and any other is above the bound anyway.
double bound_by_starts(const Restrictions& restrictions, const Duals& duals,
                       std::vector<double> least) {
  const Network& network = restrictions.network();
  const double value = dual_value(restrictions, duals);
  double duties = restrictions.room(network.duty_count);
  if (const double cheapest =
          std::ranges::min(network.rules, {}, &DutyRule::least_cost).least_cost();
      cheapest > 0) {
    duties = std::min(duties, value / cheapest + 1);
  }
  std::ranges::sort(least);
  least.resize(std::min(least.size(), static_cast<std::size_t>(std::max(0.0, duties))));
  return std::accumulate(least.begin(), least.end(), value);
}

}  // namespace runcut
