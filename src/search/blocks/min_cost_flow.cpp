#include "search/blocks/min_cost_flow.hpp"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <numeric>
#include <utility>

namespace runcut {

std::optional<FlowSolution> min_cost_flow(const std::vector<int>& supplies,
                                          const std::vector<FlowArc>& arcs) {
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
  using Graph = lemon::StaticDigraph;
  Graph graph;
  graph.build(static_cast<int>(supplies.size()), ends.begin(), ends.end());
  Graph::NodeMap<int> supply_map(graph);
  Graph::ArcMap<int> capacities(graph);
  Graph::ArcMap<std::int64_t> costs(graph);
  for (int vertex = 0; vertex < graph.nodeNum(); ++vertex) {
    supply_map[Graph::node(vertex)] = supplies[vertex];
  }
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    capacities[Graph::arc(places[arc])] = arcs[arc].capacity;
    costs[Graph::arc(places[arc])] = arcs[arc].cost;
  }
  lemon::NetworkSimplex<Graph, int, std::int64_t> simplex(graph);
  if (simplex.supplyMap(supply_map).upperMap(capacities).costMap(costs).run() !=
      decltype(simplex)::OPTIMAL) {
    return std::nullopt;
  }
  FlowSolution solution;
  for (const int place : places) {
    solution.flows.push_back(simplex.flow(Graph::arc(place)));
  }
  for (int vertex = 0; vertex < graph.nodeNum(); ++vertex) {
    solution.potentials.push_back(simplex.potential(Graph::node(vertex)));
  }
  return solution;
}

}  // namespace runcut
