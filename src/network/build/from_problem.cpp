#include "network/build/from_problem.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "network/build/builder.hpp"
#include "network/build/yards.hpp"

namespace runcut {
namespace {

void add_nodes(Network& network, const Problem& problem, std::span<const TripCopy> copies) {
  for (const auto& [trip, shift] : copies) {
    const std::vector<TripPoint>& points = problem.trips[trip].points;
    const bool first = network.copies.empty() || network.copies.back().trip != trip;
    network.trips += first ? 1 : 0;
    network.copies.add({trip,
                        {points.front().time + shift, points.back().time + shift},
                        first ? network.rows.add({.kind = RowKind::cover, .rhs = 1})
                              : network.copies.back().cover});
  }
  assert(network.trips == problem.trips.size());
  for (const std::size_t copy : departure_order(problem, copies)) {
    std::int32_t point = 0;
    for (const TripPoint& passed : problem.trips[copies[copy].trip].points) {
      network.nodes.add({passed.time + copies[copy].shift, CopyIndex(copy), point++});
    }
  }
  std::ranges::stable_sort(network.nodes, {}, &Node::time);
  for (const NodeIndex node : network.nodes.indices()) {
    network.copies[network.nodes[node].copy].nodes.push_back(node);
  }
}

void add_segments(Network& network) {
  for (const Copy& copy : network.copies) {
    for (std::size_t point = 1; point < copy.nodes.size(); ++point) {
      const NodeIndex from = copy.nodes[point - 1];
      const NodeIndex to = copy.nodes[point];
      network.moves.add({MoveKind::segment, from, to, point == 1 ? copy.cover : absent,
                         network.nodes[from].time, network.nodes[to].time});
    }
  }
}

void add_reliefs(Network& network, const Problem& problem, const DriverTravel& travel) {
  for (const NodeIndex index : network.nodes.indices()) {
    Node& node = network.nodes[index];
    const Trip& trip = problem.trips[network.copies[node.copy].trip];
    const auto point = static_cast<std::size_t>(node.point);
    if (!allows_relief(problem, trip, point, node.time - trip.points[point].time)) {
      continue;
    }
    const PlaceIndex place = trip.points[point].place;
    const bool in_street = problem.places[place].kind == PlaceKind::stop;
    const RowIndex row = node.relief = network.rows.add({RowKind::relief, index});
    network.moves.add({.kind = MoveKind::foot_start,
                       .to = index,
                       .row = row,
                       .start = node.time,
                       .end = node.time,
                       .walk = travel.from_garage(place),
                       .cost = in_street ? problem.costs.street_relief : 0});
    network.moves.add(
        {MoveKind::foot_end, index, absent, row, node.time, node.time, travel.to_garage(place)});
  }
}

/// Call when all gates are in place. Null if every break is at the garage.
std::shared_ptr<const RestWays> add_sites(Network& network, const Problem& problem) {
  std::set<PlaceIndex> places;
  for (const Move& move : network.moves) {
    if (move.kind != MoveKind::segment) {
      places.insert(place_of_gate(problem, network, move));
    }
  }
  auto ways = std::make_shared<const RestWays>(problem, std::vector(places.begin(), places.end()));
  for (Move& move : network.moves) {
    if (move.kind != MoveKind::segment) {
      move.site = ways->site_of(place_of_gate(problem, network, move));
    }
  }
  return ways->sites() > 0 ? ways : nullptr;
}

void add_connections(Network& network, const Problem& problem, std::span<const TripCopy> copies) {
  const Costs& costs = problem.costs;
  const std::vector<Connection> allowed = connections(problem, copies);
  network.moves.reserve(network.moves.size() + allowed.size());
  for (const Connection& connection : allowed) {
    const Copy& first = network.copies[CopyIndex(connection.first)];
    const Copy& second = network.copies[CopyIndex(connection.second)];
    const bool changes = costs.route_change > 0 &&
                         problem.trips[first.trip].route != problem.trips[second.trip].route;
    network.moves.add({.kind = MoveKind::connection,
                       .from = first.nodes.back(),
                       .to = second.nodes.front(),
                       .start = first.times.max,
                       .end = second.times.min,
                       .deadhead = connection.drive,
                       .cost = connection.drive * costs.deadhead_hour / 60 +
                               connection.short_by * costs.short_layover_minute +
                               (changes ? costs.route_change : 0)});
  }
}

}  // namespace

PlaceIndex place_of_gate(const Problem& problem, const Network& network, const Move& gate) {
  const Node& node = network.nodes[gate.node()];
  return gate.on_foot() ? problem.trips[network.copies[node.copy].trip].points[node.point].place
                        : static_cast<PlaceIndex>(gate.yard.value());
}

Network build_network(const Problem& problem) {
  return build_network(problem, one_copy_of_each_trip(problem));
}

Network build_network(const Problem& problem, std::span<const TripCopy> copies) {
  const DriverTravel travel(problem);
  Network network;
  add_nodes(network, problem, copies);
  add_segments(network);
  add_reliefs(network, problem, travel);
  add_yards(network, problem, travel);
  const std::shared_ptr<const RestWays> ways = add_sites(network, problem);
  add_connections(network, problem, copies);
  for (const DutyType& type : problem.duty_types) {
    network.rules.add({type, problem.tolerance, problem.costs, problem.pay});
    network.rules.back().rest_ways = type.break_at_garage || type.pieces == 1 ? nullptr : ways;
  }
  finish(network, problem.duty_types, problem.average_work);
  return network;
}

}  // namespace runcut
