#include "search/blocks/bus_flow.hpp"

#include <algorithm>
#include <cmath>

#include "search/blocks/flow_graph.hpp"
#include "search/blocks/min_cost_flow.hpp"

namespace runcut {
namespace {

constexpr std::int64_t empty_minute = 1 << 12;
constexpr std::int64_t whole_bus = std::int64_t{1} << 36;
constexpr std::int64_t bus_too_many = 8 * whole_bus;
/// Prices are scaled so that the dearest has this many bits.
constexpr int price_bits = 40;

/// A price as minutes of a driver.
double in_minutes(const Network& network, double price) {
  constexpr double working_day = 480;
  constexpr double most_minutes = 1e4;
  return std::min(most_minutes, working_day * price / network.cost_unit);
}

/// The empty minutes and so many more, and then the waiting.
std::int64_t running_of(const Move& move, double more) {
  return std::llround((move.deadhead + more) * empty_minute) +
         (move.kind == MoveKind::connection ? move.minutes() : 0);
}

/// A bus stays out through a gap of its kept block, unless it must pull in.
std::int64_t cost_for_few_buses(const Network& network, const FlowGraph::Arc& arc) {
  if (arc.night != absent) {
    const double dearer = network.fleets[arc.night].cost - network.bus_costs().lower;
    return whole_bus + std::llround(in_minutes(network, dearer) * empty_minute);
  }
  if (arc.move == absent) {
    return 0;
  }
  const Move& move = network.moves[arc.move];
  return network.in_gap(move) ? 2 * bus_too_many
                              : running_of(move, in_minutes(network, network.cost(move)));
}

double price_of(const Network& network, const FlowGraph::Arc& arc) {
  return arc.night != absent  ? network.fleets[arc.night].cost
         : arc.move != absent ? network.cost(network.moves[arc.move])
                              : 0;
}

/// Of each trip's connections, so many of the cheapest; and all other arcs.
std::vector<std::size_t> cheapest_arcs(const FlowGraph& graph, const std::vector<FlowArc>& arcs,
                                       std::size_t most_connections) {
  std::vector<std::size_t> chosen;
  for (std::size_t index = 0; index < arcs.size();) {
    const auto first = static_cast<std::ptrdiff_t>(chosen.size());
    const int from = arcs[index].from;
    do {
      chosen.push_back(index++);
    } while (index < graph.connections && arcs[index].from == from);
    if (chosen.size() - first > most_connections) {
      const auto last = chosen.begin() + first + static_cast<std::ptrdiff_t>(most_connections);
      std::ranges::nth_element(chosen.begin() + first, last, chosen.end(), {},
                               [&](std::size_t arc) { return std::pair(arcs[arc].cost, arc); });
      chosen.erase(last, chosen.end());
    }
  }
  return chosen;
}

/// With no flow on the other arcs.
std::optional<FlowSolution> flow_over(const std::vector<int>& supplies,
                                      const std::vector<FlowArc>& arcs,
                                      const std::vector<std::size_t>& chosen, const Stop& stop) {
  std::vector<FlowArc> some;
  some.reserve(chosen.size());
  for (const std::size_t arc : chosen) {
    some.push_back(arcs[arc]);
  }
  std::optional<FlowSolution> solution = min_cost_flow(supplies, some, stop);
  if (solution) {
    std::vector<int> flows(arcs.size());
    for (std::size_t index = 0; index < chosen.size(); ++index) {
      flows[chosen[index]] = solution->flows[index];
    }
    solution->flows = std::move(flows);
  }
  return solution;
}

std::vector<MoveIndex> moves_of(const FlowGraph& graph, const std::vector<int>& flows) {
  std::vector<MoveIndex> moves;
  for (std::size_t arc = 0; arc < graph.arcs.size(); ++arc) {
    if (graph.arcs[arc].move != absent && flows[arc] > 0) {
      moves.push_back(graph.arcs[arc].move);
    }
  }
  return moves;
}

/// The flows of least cost are those that differ from `best` only on arcs of no reduced cost.
std::vector<int> break_ties(const Network& network, const FlowGraph& graph,
                            std::vector<FlowArc> arcs, FlowSolution best, const Stop& stop) {
  std::vector<int> supplies = graph.supplies;
  std::vector<std::size_t> tied;
  for (std::size_t index = 0; index < arcs.size(); ++index) {
    FlowArc& arc = arcs[index];
    const FlowGraph::Arc& own = graph.arcs[index];
    if (arc.cost + (best.potentials[arc.from] - best.potentials[arc.to]) == 0) {
      tied.push_back(index);
      best.flows[index] = 0;
      arc.cost = own.night != absent  ? whole_bus
                 : own.move != absent ? running_of(network.moves[own.move], 0)
                                      : 0;
    }
    supplies[arc.from] -= best.flows[index];
    supplies[arc.to] += best.flows[index];
  }
  const std::vector<int> more =
      flow_over(supplies, arcs, tied, stop).value_or(FlowSolution{}).flows;
  std::ranges::transform(best.flows, more, best.flows.begin(), std::plus());
  return std::move(best.flows);
}

Duals duals_of(const Network& network, const FlowGraph& graph,
               const std::vector<std::int64_t>& potentials, double scale) {
  const auto difference = [&](int first, int second) {
    return static_cast<double>(potentials[first] - potentials[second]) / scale;
  };
  Duals duals(network.rows.size());
  for (const Copy& copy : network.copies) {
    duals[copy.cover] =
        difference(graph.vertex_of[copy.nodes.front()], graph.vertex_of[copy.nodes.back()]);
  }
  for (const MoveIndex index : network.segments_and_gates()) {
    const Move& move = network.moves[index];
    if (const int evening = graph.evening[network.fleet_of(move)];
        graph.yard_vertex[index] >= 0 && move.row != absent && evening >= 0) {
      duals[move.row] = difference(graph.yard_vertex[index], evening);
    }
  }
  return duals;
}

/// Nothing if no blocks run every trip, with no more buses at a garage than it keeps if `limited`.
std::optional<int> least_buses(const Network& network, bool limited, const Stop& stop) {
  const FlowGraph graph(Restrictions(network), stop);
  std::vector<FlowArc> arcs;
  for (const FlowGraph::Arc& arc : graph.arcs) {
    const bool night = arc.night != absent;
    arcs.push_back({arc.from, arc.to, night ? 1 : 0,
                    night && !limited ? static_cast<int>(network.trips) : arc.capacity});
  }
  const std::optional<FlowSolution> best = min_cost_flow(graph.supplies, arcs, stop);
  if (!best) {
    return std::nullopt;
  }
  int buses = 0;
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    buses += graph.arcs[arc].night != absent ? best->flows[arc] : 0;
  }
  return buses;
}

}  // namespace

std::optional<std::vector<MoveIndex>> fewest_buses(const Restrictions& restrictions,
                                                   std::size_t most_connections, const Stop& stop) {
  const Network& network = restrictions.network();
  const FlowGraph graph(restrictions, stop);
  std::vector<FlowArc> arcs;
  Watch watch;
  for (const FlowGraph::Arc& arc : graph.arcs) {
    watch.count(2, stop);
    arcs.push_back({arc.from, arc.to, cost_for_few_buses(network, arc), arc.capacity});
  }
  for (const FlowGraph::Arc& arc : graph.arcs) {
    if (arc.night != absent) {
      arcs.push_back({arc.from, arc.to, bus_too_many, static_cast<int>(network.trips)});
    }
  }
  const auto solution =
      flow_over(graph.supplies, arcs, cheapest_arcs(graph, arcs, most_connections), stop);
  return solution ? std::optional(moves_of(graph, solution->flows)) : std::nullopt;
}

std::optional<CheapestFlow> cheapest_flow(const Restrictions& restrictions, const Stop& stop) {
  const Network& network = restrictions.network();
  const FlowGraph graph(restrictions, stop);
  double dearest = 0;
  for (const FlowGraph::Arc& arc : graph.arcs) {
    dearest = std::max(dearest, price_of(network, arc));
  }
  // Costs are rounded down, so that the least of them is a bound.
  const double scale = dearest > 0 ? std::ldexp(1, price_bits - std::ilogb(dearest)) : 1;
  std::vector<FlowArc> arcs;
  for (const FlowGraph::Arc& arc : graph.arcs) {
    arcs.push_back({arc.from, arc.to, static_cast<std::int64_t>(price_of(network, arc) * scale),
                    arc.capacity});
  }
  const std::optional<FlowSolution> best = min_cost_flow(graph.supplies, arcs, stop);
  if (!best) {
    return std::nullopt;
  }
  std::int64_t least = 0;
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    least += arcs[arc].cost * best->flows[arc];
  }
  return CheapestFlow{moves_of(graph, break_ties(network, graph, std::move(arcs), *best, stop)),
                      std::nextafter(static_cast<double>(least), 0) / scale,
                      duals_of(network, graph, best->potentials, scale)};
}

int least_fleet(const Network& network, const Stop& stop) {
  return least_buses(network, false, stop).value_or(0);
}

bool may_have_blocks(const Network& network, const Stop& stop) {
  const std::optional<int> buses = least_buses(network, true, stop);
  return buses &&
         (network.bus_count == absent || *buses <= network.flows[network.bus_count].bounds.upper);
}

}  // namespace runcut
