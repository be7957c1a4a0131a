#include "network/build/from_depots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/price.hpp"
#include "network/build/builder.hpp"
#include "network/build/graph_builder.hpp"
#include "runcut/error.hpp"

namespace runcut {
namespace {

void validate_depots(const DepotNetwork& network) {
  if (network.trips == 0 || network.depots.empty()) {
    throw InputError({}, 0, "The network has no trip or no depot.", "Give it one of each.");
  }
  const auto remedy = fmt::format("Count the trips from 0. {}", price_remedy);
  for (const auto& [from, to, cost] : network.connections) {
    if (std::max(from, to) >= network.trips || !is_price(cost)) {
      throw InputError(
          {}, 0, fmt::format("Trip {} cannot lead to trip {} at a cost of {}.", from, to, cost),
          remedy);
    }
  }
  for (std::size_t index = 0; index < network.depots.size(); ++index) {
    const Depot& depot = network.depots[index];
    if (depot.buses.value_or(0) < 0) {
      throw InputError({}, 0, fmt::format("Depot {} has {} buses.", index, depot.buses.value_or(0)),
                       "Give 0 or more.");
    }
    for (const std::vector<Pull>* pulls : {&depot.pull_outs, &depot.pull_ins}) {
      for (const auto& [trip, cost] : *pulls) {
        if (trip >= network.trips || !is_price(cost)) {
          throw InputError({}, 0,
                           fmt::format("Depot {} cannot be joined to trip {} at a cost of {}.",
                                       index, trip, cost),
                           remedy);
        }
      }
    }
  }
}

/// By trip, the most trips that a bus can run before it. This stands in for the clock.
std::vector<Minutes> depths_of(const DepotNetwork& network) {
  std::vector<std::vector<TripIndex>> next(network.trips);
  std::vector<std::size_t> waiting(network.trips);
  for (const Transition& connection : network.connections) {
    next[connection.from].push_back(connection.to);
    ++waiting[connection.to];
  }
  std::vector<TripIndex> ready;
  for (TripIndex trip = 0; trip < network.trips; ++trip) {
    if (waiting[trip] == 0) {
      ready.push_back(trip);
    }
  }
  std::vector<Minutes> depths(network.trips);
  for (std::size_t done = 0; done < ready.size(); ++done) {
    for (const TripIndex later : next[ready[done]]) {
      depths[later] = std::max(depths[later], depths[ready[done]] + 1);
      if (--waiting[later] == 0) {
        ready.push_back(later);
      }
    }
  }
  if (ready.size() < network.trips) {
    throw InputError({}, 0,
                     fmt::format("Trip {} is on a circle of connections, or follows one.",
                                 std::ranges::max_element(waiting) - waiting.begin()),
                     "Connect each trip only to later ones.");
  }
  return depths;
}

void add_copies(Graph& graph, const std::vector<Minutes>& depths, std::size_t depots) {
  for (TripIndex trip = 0; trip < depths.size(); ++trip) {
    const RowIndex cover = graph.rows.add({.kind = RowKind::cover, .rhs = 1});
    for (std::size_t depot = 0; depot < depots; ++depot) {
      const CopyIndex copy =
          graph.copies.add({trip, {depths[trip], depths[trip] + 1}, cover, {}, FleetIndex(depot)});
      for (const std::int32_t point : {0, 1}) {
        graph.nodes.add({depths[trip] + point, copy, point, YardIndex(depot)});
      }
    }
  }
  // In one minute, ends come before the starts that they may lead to.
  std::ranges::stable_sort(graph.nodes.edit(), {},
                           [](const Node& node) { return std::pair(node.time, -node.point); });
  index_nodes(graph);
  for (const Copy& copy : graph.copies) {
    graph.moves.add(whole_trip(copy));
  }
}

const Copy& copy_at(const Graph& graph, TripIndex trip, std::size_t depot) {
  return graph.copies[CopyIndex(trip * (graph.copies.size() / graph.trips) + depot)];
}

double least_cost(const std::vector<Pull>& pulls) {
  return pulls.empty() ? 0 : std::ranges::min(pulls, {}, &Pull::cost).cost;
}

/// Every bus is out all day, so that none runs a second block. What all its pull-outs and pull-ins
/// cost is the price of the bus.
Fleet add_depot(Graph& graph, Charges& charges, const Depot& depot, std::size_t index,
                Minutes evening) {
  const YardIndex yard(index);
  const double out = least_cost(depot.pull_outs);
  const double in = least_cost(depot.pull_ins);
  for (const auto& [trip, cost] : depot.pull_outs) {
    const Copy& copy = copy_at(graph, trip, index);
    graph.moves.add({.kind = MoveKind::pull_out,
                     .to = copy.nodes.front(),
                     .end = copy.times.min,
                     .yard = yard,
                     .charge = charges({.given = cost - out})});
  }
  for (const auto& [trip, cost] : depot.pull_ins) {
    const Copy& copy = copy_at(graph, trip, index);
    graph.moves.add({.kind = MoveKind::pull_in,
                     .from = copy.nodes.back(),
                     .start = copy.times.max,
                     .end = evening,
                     .yard = yard,
                     .charge = charges({.given = cost - in})});
  }
  add_stocks(graph, yard);
  return {.garage = index, .cost = out + in, .most = depot.buses};
}

}  // namespace

Network network_of_depots(const DepotNetwork& depots) {
  validate_depots(depots);
  const std::vector<Minutes> depths = depths_of(depots);
  Graph graph{.has_drivers = false, .trips = depots.trips};
  Charges charges(graph);
  add_copies(graph, depths, depots.depots.size());
  std::vector<Fleet> fleets;
  fleets.reserve(depots.depots.size());
  for (const Depot& depot : depots.depots) {
    fleets.push_back(add_depot(graph, charges, depot, fleets.size(), std::ranges::max(depths) + 1));
  }
  graph.moves.edit().reserve(graph.moves.size() + fleets.size() * depots.connections.size());
  for (std::size_t depot = 0; depot < fleets.size(); ++depot) {
    for (const auto& [from, to, cost] : depots.connections) {
      graph.moves.add(connection_between(copy_at(graph, from, depot), copy_at(graph, to, depot),
                                         charges({.given = cost})));
    }
  }
  index_moves(graph);
  Network network = begin_network(std::move(graph), {}, fleets);
  finish_for_buses(network);
  return network;
}

DepotBlock to_depot_block(const Network& network, const DutyPath& path) {
  DepotBlock block{network.fleets[network.fleet_of(network.moves[path.moves.front()])].garage};
  for (const MoveIndex index : path.moves) {
    if (const Move& move = network.moves[index]; move.kind == MoveKind::segment) {
      block.trips.push_back(network.copies[network.nodes[move.to].copy].trip);
    }
  }
  return block;
}

}  // namespace runcut
