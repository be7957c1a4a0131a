#include "network/build/from_depots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/price.hpp"
#include "network/build/builder.hpp"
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

void add_copies(Network& network, const std::vector<Minutes>& depths) {
  for (TripIndex trip = 0; trip < depths.size(); ++trip) {
    const RowIndex cover = network.rows.add({.kind = RowKind::cover, .rhs = 1});
    for (const FleetIndex fleet : network.fleets.indices()) {
      const CopyIndex copy =
          network.copies.add({trip, {depths[trip], depths[trip] + 1}, cover, {}, fleet});
      for (const std::int32_t point : {0, 1}) {
        network.nodes.add({depths[trip] + point, copy, point, YardIndex(fleet.value())});
      }
    }
  }
  // In one minute, ends come before the starts that they may lead to.
  std::ranges::stable_sort(network.nodes, {},
                           [](const Node& node) { return std::pair(node.time, -node.point); });
  for (const NodeIndex node : network.nodes.indices()) {
    network.copies[network.nodes[node].copy].nodes.push_back(node);
  }
  for (const Copy& copy : network.copies) {
    network.moves.add({MoveKind::segment, copy.nodes[0], copy.nodes[1], copy.cover, copy.times.min,
                       copy.times.max});
  }
}

const Copy& copy_at(const Network& network, TripIndex trip, FleetIndex fleet) {
  return network.copies[CopyIndex(trip * network.fleets.size() + fleet.value())];
}

double least_cost(const std::vector<Pull>& pulls) {
  return pulls.empty() ? 0 : std::ranges::min(pulls, {}, &Pull::cost).cost;
}

/// Every bus is out all day, so that none runs a second block. What all its pull-outs and pull-ins
/// cost is the price of the bus.
void add_depot(Network& network, const Depot& depot, FleetIndex fleet, Minutes evening) {
  const YardIndex yard(fleet.value());
  const double out = least_cost(depot.pull_outs);
  const double in = least_cost(depot.pull_ins);
  network.fleets[fleet].cost = out + in;
  for (const auto& [trip, cost] : depot.pull_outs) {
    const Copy& copy = copy_at(network, trip, fleet);
    network.moves.add({.kind = MoveKind::pull_out,
                       .to = copy.nodes.front(),
                       .end = copy.times.min,
                       .yard = yard,
                       .cost = cost - out});
  }
  for (const auto& [trip, cost] : depot.pull_ins) {
    const Copy& copy = copy_at(network, trip, fleet);
    network.moves.add({.kind = MoveKind::pull_in,
                       .from = copy.nodes.back(),
                       .start = copy.times.max,
                       .end = evening,
                       .yard = yard,
                       .cost = cost - in});
  }
  add_stock_chain(network, yard, fleet);
}

}  // namespace

Network network_of_depots(const DepotNetwork& depots) {
  validate_depots(depots);
  const std::vector<Minutes> depths = depths_of(depots);
  Network network;
  network.buses_only = true;
  network.trips = depots.trips;
  for (const Depot& depot : depots.depots) {
    network.fleets.add({.garage = network.fleets.size(), .most = depot.buses});
  }
  add_copies(network, depths);
  for (const FleetIndex fleet : network.fleets.indices()) {
    add_depot(network, depots.depots[fleet.value()], fleet, std::ranges::max(depths) + 1);
  }
  add_fleet_rows(network, std::nullopt, {});
  network.moves.reserve(network.moves.size() + network.fleets.size() * depots.connections.size());
  for (const FleetIndex fleet : network.fleets.indices()) {
    for (const auto& [from, to, cost] : depots.connections) {
      const Copy& first = copy_at(network, from, fleet);
      const Copy& second = copy_at(network, to, fleet);
      network.moves.add({.kind = MoveKind::connection,
                         .from = first.nodes.back(),
                         .to = second.nodes.front(),
                         .start = first.times.max,
                         .end = second.times.min,
                         .cost = cost});
    }
  }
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
