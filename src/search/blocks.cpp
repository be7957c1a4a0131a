#include "search/blocks.hpp"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace runcut {
namespace {

constexpr std::int64_t empty_minute = 1 << 12;
constexpr std::int64_t whole_bus = std::int64_t{1} << 36;

struct FlowArc {
  int from = 0;
  int to = 0;
  std::int64_t cost = 0;
  int capacity = 1;
  MoveIndex move = absent;
};

/// Vertices are the network's nodes, and then the minutes at which a bus may reach or leave a yard.
struct FlowProblem {
  std::vector<int> supplies;
  std::vector<FlowArc> arcs;
};

void add_trips(FlowProblem& flow, const Restrictions& restrictions, std::size_t most_connections) {
  const Network& network = restrictions.network();
  flow.supplies.resize(network.nodes.size());
  for (const Move& move : std::span(network.moves).first(network.first_connection)) {
    if (move.kind == MoveKind::segment) {
      --flow.supplies[move.from];
      ++flow.supplies[move.to];
    }
  }
  for (const std::vector<MoveIndex>& moves : network.leaving) {
    const auto first = static_cast<std::ptrdiff_t>(flow.arcs.size());
    for (const MoveIndex index : moves) {
      if (const Move& move = network.moves[index];
          move.kind == MoveKind::connection && restrictions.allows(index)) {
        const Minutes wait = network.nodes[move.to].time - network.nodes[move.from].time;
        flow.arcs.push_back({move.from, move.to, move.drive * empty_minute + wait, 1, index});
      }
    }
    std::ranges::stable_sort(flow.arcs.begin() + first, flow.arcs.end(), {}, &FlowArc::cost);
    flow.arcs.resize(
        std::min(flow.arcs.size(), static_cast<std::size_t>(first) + most_connections));
  }
}

/// A yard with a capacity has a chain of limited links, and its moves point at its rows.
int capacity_of(const Network& network, const Move& move) {
  for (const Chain& chain : network.chains) {
    if (chain.limited && chain.rows > 1 && move.row >= chain.first_row &&
        move.row < chain.first_row + chain.rows) {
      return static_cast<int>(network.links[chain.first_link].bounds.upper);
    }
  }
  return static_cast<int>(network.trip_times.size());
}

void add_yards(FlowProblem& flow, const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  std::map<std::int32_t, std::map<Minutes, std::vector<MoveIndex>>> yards;
  for (MoveIndex index = 0; std::cmp_less(index, network.first_connection); ++index) {
    if (const Move& move = network.moves[index]; move.yard != absent) {
      yards[move.yard][move.time].push_back(index);
    }
  }
  for (const auto& [yard, minutes] : yards) {
    const int first = static_cast<int>(flow.supplies.size());
    const int capacity = capacity_of(network, network.moves[minutes.begin()->second.front()]);
    int vertex = first - 1;
    for (const auto& [minute, moves] : minutes) {
      flow.supplies.push_back(0);
      if (++vertex > first) {
        flow.arcs.push_back({vertex - 1, vertex, 0, capacity});
      }
      for (const MoveIndex index : moves) {
        const Move& move = network.moves[index];
        if (restrictions.allows(index)) {
          flow.arcs.push_back({move.is_start() ? vertex : move.from,
                               move.is_start() ? move.to : vertex, move.drive * empty_minute, 1,
                               index});
        }
      }
    }
    if (yard == network.garage) {
      flow.arcs.push_back({vertex, first, whole_bus, capacity});
    }
  }
}

}  // namespace

std::optional<std::vector<MoveIndex>> best_blocks(const Network& network, std::span<const Run> kept,
                                                  std::size_t most_connections) {
  // The flow runs the trips of kept runs too, by the moves that they make.
  Restrictions forced(network);
  for (const Run& run : kept) {
    for (const MoveIndex move : run.moves) {
      forced.force(move);
    }
  }
  FlowProblem flow;
  add_trips(flow, forced, most_connections);
  add_yards(flow, forced);
  std::ranges::stable_sort(flow.arcs, {}, &FlowArc::from);

  using Graph = lemon::StaticDigraph;
  std::vector<std::pair<int, int>> ends;
  for (const FlowArc& arc : flow.arcs) {
    ends.emplace_back(arc.from, arc.to);
  }
  Graph graph;
  graph.build(static_cast<int>(flow.supplies.size()), ends.begin(), ends.end());
  Graph::NodeMap<int> supplies(graph);
  Graph::ArcMap<int> capacities(graph);
  Graph::ArcMap<std::int64_t> costs(graph);
  for (int vertex = 0; vertex < graph.nodeNum(); ++vertex) {
    supplies[Graph::node(vertex)] = flow.supplies[vertex];
  }
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    capacities[Graph::arc(arc)] = flow.arcs[arc].capacity;
    costs[Graph::arc(arc)] = flow.arcs[arc].cost;
  }
  lemon::NetworkSimplex<Graph, int, std::int64_t> simplex(graph);
  if (simplex.supplyMap(supplies).upperMap(capacities).costMap(costs).run() !=
      decltype(simplex)::OPTIMAL) {
    return std::nullopt;
  }
  std::vector<MoveIndex> moves;
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    if (flow.arcs[arc].move != absent && simplex.flow(Graph::arc(arc)) > 0) {
      moves.push_back(flow.arcs[arc].move);
    }
  }
  return moves;
}

int least_fleet(const Network& network) {
  std::map<Minutes, int> leaving_garage;
  for (const MoveIndex index : best_blocks(network, {}).value_or(std::vector<MoveIndex>())) {
    if (const Move& move = network.moves[index]; move.yard == network.garage) {
      leaving_garage[move.time] -= move.sign();
    }
  }
  int out = 0;
  int most = 0;
  for (const auto& [minute, buses] : leaving_garage) {
    most = std::max(most, out += buses);
  }
  return most;
}

}  // namespace runcut
