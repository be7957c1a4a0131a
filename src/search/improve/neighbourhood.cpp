#include "search/improve/neighbourhood.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace runcut {
namespace {

/// A duty's chance grows with its waste, which is its reduced cost in cost units, and with its
/// attraction as a share of the strongest. The floors give every duty some chance.
struct NeighbourhoodParams {
  double waste_floor = 0.02;
  double waste_power = 1.5;
  double attraction_floor = 0.03;
};
constexpr NeighbourhoodParams choosing;

/// The nodes that the duty leaves by bus.
template <class Visit>
void each_node(const Network& network, const DutyPath& path, const Visit& visit) {
  for (const MoveIndex index : path.moves) {
    if (const Move& move = network.moves[index]; !move.is_start() && !move.on_foot()) {
      visit(move.from);
    }
  }
}

/// A duty with a chance in proportion to its weight; `absent` if all are zero.
DutyIndex draw(const IndexedVector<DutyIndex, double>& weights, Random& random) {
  double left = std::accumulate(weights.begin(), weights.end(), 0.0) * random.fraction();
  DutyIndex chosen;
  for (DutyIndex duty(0); duty < weights.next_index() && left >= 0; ++duty) {
    chosen = weights[duty] > 0 ? duty : chosen;
    left -= weights[duty];
  }
  return chosen;
}

}  // namespace

Neighbourhoods::Neighbourhoods(const WarmStart& root)
    : root_(root), columns_at_(root.network().nodes.size()), nodes_of_(root.columns().size()) {
  for (const ColumnIndex column : root.columns().indices()) {
    each_node(root.network(), root.columns()[column].path, [&](NodeIndex node) {
      columns_at_[node].push_back(column);
      nodes_of_[column].push_back(node);
    });
  }
}

void Neighbourhoods::attract(NodeIndex node, const IndexedVector<NodeIndex, DutyIndex>& duty_at,
                             Attraction& attraction) const {
  for (const ColumnIndex column : columns_at_[node]) {
    for (const NodeIndex other : nodes_of_[column]) {
      if (duty_at[other] != absent) {
        attraction[duty_at[other]] += root_.columns()[column].weight;
      }
    }
  }
}

std::vector<std::vector<DutyIndex>> Neighbourhoods::choose(const FreeDuties& duties,
                                                           const Coverage& coverage,
                                                           std::size_t count, std::size_t size,
                                                           bool apart, Random& random) const {
  const Network& network = coverage.network();
  IndexedVector<NodeIndex, DutyIndex> duty_at(network.nodes.size());
  IndexedVector<DutyIndex, double> by_waste;
  for (const DutyIndex duty : duties.indices()) {
    const double waste =
        std::max(0.0, duties[duty].reduced_cost(root_.duals()) / network.cost_unit);
    by_waste.add(std::pow(choosing.waste_floor + waste, choosing.waste_power));
    each_node(network, duties[duty].path, [&](NodeIndex node) { duty_at[node] = duty; });
  }
  Attraction of_uncovered(duties.size());
  for (const NodeIndex node : network.nodes.indices()) {
    if (coverage.open_out(node)) {
      attract(node, duty_at, of_uncovered);
    }
  }

  std::vector<std::vector<DutyIndex>> sets(count);
  IndexedVector<DutyIndex, bool> taken(duties.size());
  IndexedVector<DutyIndex, double> weights(duties.size());
  for (std::vector<DutyIndex>& chosen : sets) {
    Attraction attraction = of_uncovered;
    while (chosen.size() < size) {
      double strongest = 1e-9;
      for (const DutyIndex duty : duties.indices()) {
        strongest = std::max(strongest, taken[duty] ? 0 : attraction[duty]);
      }
      for (const DutyIndex duty : duties.indices()) {
        const double pull = choosing.attraction_floor + attraction[duty] / strongest;
        weights[duty] = taken[duty] ? 0 : by_waste[duty] * pull * pull;
      }
      const DutyIndex duty = draw(weights, random);
      if (duty == absent) {
        break;
      }
      taken[duty] = true;
      chosen.push_back(duty);
      each_node(network, duties[duty].path,
                [&](NodeIndex node) { attract(node, duty_at, attraction); });
    }
    if (!apart) {
      taken.assign(duties.size(), false);
    }
  }
  return sets;
}

}  // namespace runcut
