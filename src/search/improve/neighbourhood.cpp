#include "search/improve/neighbourhood.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <queue>

namespace runcut {
namespace {

/// A duty's chance grows with its waste, which is its reduced cost in cost units, and with its
/// attraction as a share of the strongest. The floors give every duty some chance.
struct NeighbourhoodParams {
  double waste_floor = 0.02;
  double waste_power = 1.5;
  double attraction_floor = 0.03;
  double nearest_share = 0.7;  ///< Of a set that is drawn to a miss: simply the nearest duties.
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

/// By node, the one that stands for it and for the same point of every other copy of its trip.
IndexedVector<NodeIndex, NodeIndex> points_of(const Network& network) {
  IndexedVector<NodeIndex, NodeIndex> points(network.nodes.size());
  std::map<std::int32_t, NodeIndex> first;
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    first.clear();
    for (const CopyIndex copy : copies) {
      for (const NodeIndex node : network.copies[copy].nodes) {
        points[node] = first.emplace(network.nodes[node].point, node).first->second;
      }
    }
  }
  return points;
}

/// The nodes that a bus could run before or after those of the row, on any copy, the nearest first.
/// Where there are few ways to go on, they count as near. Chance breaks ties.
std::vector<NodeIndex> nearest_to(const Coverage& coverage, RowIndex row, Random& random) {
  constexpr std::size_t most_nodes = 3000;
  const Network& network = coverage.network();
  std::priority_queue<std::pair<double, NodeIndex>, std::vector<std::pair<double, NodeIndex>>,
                      std::greater<>>
      next;
  for (const Copy& copy : network.copies) {
    const NodeIndex node = network.rows[row].node;
    if (copy.cover == row ||
        (node != absent && copy.trip == network.copies[network.nodes[node].copy].trip)) {
      next.emplace(0, copy.nodes.front());
    }
  }
  IndexedVector<NodeIndex, bool> reached(network.nodes.size());
  std::vector<NodeIndex> nodes;
  while (!next.empty() && nodes.size() < most_nodes) {
    const auto [far, node] = next.top();
    next.pop();
    if (reached[node]) {
      continue;
    }
    reached[node] = true;
    nodes.push_back(node);
    for (const auto* moves : {&network.entering[node], &network.leaving[node]}) {
      for (const MoveIndex index : *moves) {
        const Move& move = network.moves[index];
        if (const NodeIndex other = move.from == node ? move.to : move.from;
            other != absent && !reached[other]) {
          const bool free = coverage.allows(move);
          next.emplace(far + (free ? 0 : (move.minutes() + 10) * (0.5 + random.fraction())), other);
        }
      }
    }
  }
  return nodes;
}

/// By duty, how much it adds to the miss.
IndexedVector<DutyIndex, double> blame(const FreeDuties& duties, const Coverage& coverage,
                                       const Entry& miss) {
  const Network& network = coverage.network();
  Duals signs(network.rows.size());
  signs[miss.row] = std::copysign(1.0, miss.value);
  for (const StockChain& chain : network.chains) {
    const bool own = chain.rows.first <= miss.row && miss.row < chain.rows.last;
    if (own || (chain.buses != absent &&
                std::ranges::count(network.flows[chain.buses].limits, miss.row) > 0)) {
      const RowIndex last = own ? miss.row : coverage.peak(chain).row;
      for (const RowIndex row : IndexRange<RowIndex>{chain.rows.first, last + 1}) {
        signs[row] = own ? signs[miss.row] : 1;
      }
    }
  }
  IndexedVector<DutyIndex, double> added;
  for (const Column& duty : duties) {
    added.add(std::max(0.0, duty.reduced_cost(signs) - duty.cost));
  }
  return added;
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
    : root_(root),
      points_(points_of(root.network())),
      columns_at_(root.network().nodes.size()),
      nodes_of_(root.columns().size()) {
  for (const ColumnIndex column : root.columns().indices()) {
    each_node(root.network(), root.columns()[column].path, [&](NodeIndex node) {
      columns_at_[points_[node]].push_back(column);
      nodes_of_[column].push_back(points_[node]);
    });
  }
}

void Neighbourhoods::attract(NodeIndex node, const IndexedVector<NodeIndex, DutyIndex>& duty_at,
                             Attraction& attraction) const {
  for (const ColumnIndex column : columns_at_[points_[node]]) {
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
    each_node(network, duties[duty].path, [&](NodeIndex node) { duty_at[points_[node]] = duty; });
  }
  std::vector<Entry> misses = coverage.balance().misses;

  std::vector<std::vector<DutyIndex>> sets(count);
  IndexedVector<DutyIndex, bool> taken(duties.size());
  IndexedVector<DutyIndex, double> weights(duties.size());
  for (std::vector<DutyIndex>& chosen : sets) {
    Attraction attraction(duties.size());
    const auto take = [&](DutyIndex duty) {
      taken[duty] = true;
      chosen.push_back(duty);
      each_node(network, duties[duty].path,
                [&](NodeIndex node) { attract(node, duty_at, attraction); });
    };
    if (!misses.empty()) {
      std::swap(misses[random.below(misses.size())], misses.back());
      const Entry miss = misses.back();
      misses.resize(std::max<std::size_t>(1, misses.size() - 1));
      if (const DutyIndex duty = draw(blame(duties, coverage, miss), random);
          duty != absent && !taken[duty]) {
        take(duty);
      }
      for (const NodeIndex node : nearest_to(coverage, miss.row, random)) {
        if (const DutyIndex duty = duty_at[points_[node]];
            duty != absent && !taken[duty] &&
            static_cast<double>(chosen.size()) <
                choosing.nearest_share * static_cast<double>(size)) {
          take(duty);
        }
      }
    }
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
      take(duty);
    }
    if (!apart) {
      taken.assign(duties.size(), false);
    }
  }
  return sets;
}

}  // namespace runcut
