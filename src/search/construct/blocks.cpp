#include "search/construct/blocks.hpp"

#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace runcut {
namespace {

constexpr std::int64_t empty_minute = 1 << 12;
constexpr std::int64_t whole_bus = std::int64_t{1} << 36;

struct FlowArc {
  int from = 0;
  int to = 0;
  std::int64_t cost = 0;
  int capacity = 1;
  MoveIndex move;
};

/// Vertices are the network's nodes, and then the minutes at which a bus may reach or leave a yard.
struct FlowProblem {
  std::vector<int> supplies;
  std::vector<FlowArc> arcs;
  std::vector<MoveIndex> segments;  ///< Those that make the supplies.
};

/// The empty minutes and the move's own price as minutes of a driver, and then the waiting.
std::int64_t cost_of(const Network& network, const Move& move) {
  constexpr double working_day = 480;
  constexpr double most_minutes = 1e4;
  const double priced = std::min(most_minutes, working_day * move.cost / network.cost_unit);
  return std::llround((move.deadhead + priced) * empty_minute) +
         (move.kind == MoveKind::connection ? move.minutes() : 0);
}

/// The moves of the kept duties, and of each other trip the first copy.
Restrictions kept_moves(const Network& network, std::span<const DutyPath> kept) {
  Restrictions forced(network);
  for (const DutyPath& path : kept) {
    for (const MoveIndex move : path.moves) {
      forced.force(move);
    }
  }
  for (const MoveIndex index : network.segments_and_gates()) {
    if (network.has_several_copies() && network.moves[index].kind == MoveKind::segment &&
        forced.allows(index)) {
      forced.force(index);
    }
  }
  return forced;
}

void add_trips(FlowProblem& flow, const Restrictions& restrictions, std::size_t most_connections) {
  const Network& network = restrictions.network();
  flow.supplies.resize(network.nodes.size());
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index];
        move.kind == MoveKind::segment && restrictions.allows(index)) {
      --flow.supplies[move.from.value()];
      ++flow.supplies[move.to.value()];
      flow.segments.push_back(index);
    }
  }
  for (const std::vector<MoveIndex>& moves : network.leaving) {
    const auto first = static_cast<std::ptrdiff_t>(flow.arcs.size());
    for (const MoveIndex index : moves) {
      if (const Move& move = network.moves[index];
          move.kind == MoveKind::connection && restrictions.allows(index)) {
        flow.arcs.push_back({move.from.value(), move.to.value(), cost_of(network, move), 1, index});
      }
    }
    std::ranges::stable_sort(flow.arcs.begin() + first, flow.arcs.end(), {}, &FlowArc::cost);
    flow.arcs.resize(
        std::min(flow.arcs.size(), static_cast<std::size_t>(first) + most_connections));
  }
}

int capacity_of(const Network& network, YardIndex yard) {
  auto most = static_cast<int>(network.trips);
  for (const StockChain& chain : network.chains) {
    most = chain.yard == yard ? chain.capacity.value_or(most) : most;
  }
  return most;
}

void add_yards(FlowProblem& flow, const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  std::map<YardIndex, std::map<Minutes, std::vector<MoveIndex>>> yards;
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index]; move.yard != absent && !network.in_gap(move)) {
      yards[move.yard][move.time()].push_back(index);
    }
  }
  for (const auto& [yard, minutes] : yards) {
    const int first = static_cast<int>(flow.supplies.size());
    const int capacity = capacity_of(network, yard);
    int vertex = first - 1;
    for (const auto& [minute, moves] : minutes) {
      flow.supplies.push_back(0);
      if (++vertex > first) {
        flow.arcs.push_back({vertex - 1, vertex, 0, capacity});
      }
      for (const MoveIndex index : moves) {
        const Move& move = network.moves[index];
        if (restrictions.allows(index)) {
          flow.arcs.push_back({move.is_start() ? vertex : move.from.value(),
                               move.is_start() ? move.to.value() : vertex, cost_of(network, move),
                               1, index});
        }
      }
    }
    if (yard == network.garage) {
      flow.arcs.push_back({vertex, first, whole_bus, capacity});
    }
  }
}

/// A bus stays out through a gap of its kept block, unless a kept duty pulls in.
void add_gaps(FlowProblem& flow, const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  std::map<RowIndex, int> vertices;
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index];
        network.in_gap(move) && restrictions.allows(index)) {
      const int vertex =
          vertices.emplace(move.row, static_cast<int>(flow.supplies.size())).first->second;
      flow.supplies.resize(std::max(flow.supplies.size(), static_cast<std::size_t>(vertex) + 1));
      const int node = move.node().value();
      flow.arcs.push_back(
          {move.is_start() ? vertex : node, move.is_start() ? node : vertex, whole_bus, 1, index});
    }
  }
}

}  // namespace

std::optional<std::vector<MoveIndex>> best_blocks(const Network& network,
                                                  std::span<const DutyPath> kept,
                                                  std::size_t most_connections,
                                                  std::span<const MoveIndex> banned) {
  // The flow runs the trips of kept duties too, by the moves that they make.
  Restrictions forced = kept_moves(network, kept);
  for (const MoveIndex move : banned) {
    forced.ban(move);
  }
  FlowProblem flow;
  add_trips(flow, forced, most_connections);
  add_yards(flow, forced);
  add_gaps(flow, forced);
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
  std::vector<MoveIndex> moves = std::move(flow.segments);
  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    if (flow.arcs[arc].move != absent && simplex.flow(Graph::arc(arc)) > 0) {
      moves.push_back(flow.arcs[arc].move);
    }
  }
  return moves;
}

int least_fleet(const Network& network) {
  // The blocks settle for one copy of each trip, so with several they are no bound.
  return network.has_several_copies()
             ? std::ranges::max(network.trips_under_way())
             : network.fleet(best_blocks(network, {}).value_or(std::vector<MoveIndex>()));
}

}  // namespace runcut
