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

/// From the duals' value.
double bound_from(const Restrictions& restrictions, double value, const LeastReducedCosts& least) {
  const Network& network = restrictions.network();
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
  return bound_from(restrictions, dual_value(restrictions, duals), least);
}

/// Below any level, each spot is charged what it alone can lose. The rest is charged to every duty.
double dual_bound(const Restrictions& restrictions, const Duals& duals, Outliers outliers) {
  std::vector<Outliers::Spot>& spots = outliers.spots;
  const auto name = [](const Outliers::Spot& spot) { return std::pair(spot.trip, spot.place); };
  std::ranges::sort(spots, {},
                    [&](const Outliers::Spot& spot) { return std::pair(name(spot), spot.least); });
  const auto same = [&](const auto& one, const auto& other) { return name(one) == name(other); };
  spots.erase(std::unique(spots.begin(), spots.end(), same), spots.end());
  std::ranges::sort(spots, {}, &Outliers::Spot::least);

  const double value = dual_value(restrictions, duals);
  const auto at_level = [&](double level) {
    double loss = 0;
    for (const Outliers::Spot& spot : spots) {
      loss += std::max(0.0, level - spot.least);
    }
    LeastReducedCosts least = outliers.floors;
    for (double& floor : least) {
      floor = std::min(floor, level);
    }
    return bound_from(restrictions, value - loss * (1 + 1e-9), least);
  };
  double best = std::max(at_level(0), at_level(std::min(0.0, std::ranges::min(outliers.floors))));
  // The best level has about as many spots under it as a schedule has duties.
  for (std::size_t under = 0; under < spots.size(); under += 1 + under / 2) {
    best = std::max(best, at_level(std::min(0.0, spots[under].least)));
  }
  return best;
}

}  // namespace runcut
