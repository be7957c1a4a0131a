#include "search/blocks/min_cost_flow.hpp"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <numeric>
#include <utility>

namespace runcut {

struct WatchedGraph : lemon::StaticDigraph {
  const Stop* stop = nullptr;
  mutable Watch watch;
};

}  // namespace runcut

/// LEMON has no way to stop its pivots. It calls this once in each, for the vertex at which the
/// paths from the two ends of the entering arc to the root meet.
template <>
void lemon::NetworkSimplex<runcut::WatchedGraph, int, std::int64_t>::findJoinNode() {
  _graph.watch.count(64 + static_cast<std::size_t>(_node_num) / 32, *_graph.stop);
  int one = _source[in_arc];
  int other = _target[in_arc];
  while (one != other) {
    int& lower = _succ_num[one] < _succ_num[other] ? one : other;
    lower = _parent[lower];
  }
  join = one;
}

namespace runcut {

std::optional<FlowSolution> min_cost_flow(const std::vector<int>& supplies,
                                          const std::vector<FlowArc>& arcs, const Stop& stop) {
  // The graph wants its arcs in the order of their tails.
  std::vector<int> next(supplies.size() + 1);
  for (const FlowArc& arc : arcs) {
    ++next[arc.from + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<int> places;
  std::vector<std::pair<int, int>> ends(arcs.size());
  for (const FlowArc& arc : arcs) {
    places.push_back(next[arc.from]++);
    ends[places.back()] = {arc.from, arc.to};
  }
  using Digraph = WatchedGraph;
  Digraph graph;
  graph.stop = &stop;
  graph.watch.count(arcs.size(), stop);
  graph.build(static_cast<int>(supplies.size()), ends.begin(), ends.end());
  Digraph::NodeMap<int> supply_map(graph);
  Digraph::ArcMap<int> capacities(graph);
  Digraph::ArcMap<std::int64_t> costs(graph);
  for (int vertex = 0; vertex < graph.nodeNum(); ++vertex) {
    supply_map[Digraph::node(vertex)] = supplies[vertex];
  }
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    capacities[Digraph::arc(places[arc])] = arcs[arc].capacity;
    costs[Digraph::arc(places[arc])] = arcs[arc].cost;
  }
  graph.watch.count(arcs.size(), stop);
  lemon::NetworkSimplex<Digraph, int, std::int64_t> simplex(graph);
  graph.watch.count(arcs.size(), stop);
  if (simplex.supplyMap(supply_map).upperMap(capacities).costMap(costs).run() !=
      decltype(simplex)::OPTIMAL) {
    return std::nullopt;
  }
  FlowSolution solution;
  for (const int place : places) {
    solution.flows.push_back(simplex.flow(Digraph::arc(place)));
  }
  for (int vertex = 0; vertex < graph.nodeNum(); ++vertex) {
    solution.potentials.push_back(simplex.potential(Digraph::node(vertex)));
  }
  return solution;
}

}  // namespace runcut
