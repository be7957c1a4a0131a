#include "network/build/from_problem.hpp"

#include <algorithm>

#include "network/build/builder.hpp"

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

void add_reliefs(Network& network, const Problem& problem) {
  for (const NodeIndex index : network.nodes.indices()) {
    Node& node = network.nodes[index];
    const Trip& trip = problem.trips[network.copies[node.copy].trip];
    const Place& place = problem.places[trip.points[node.point].place];
    if (place.relief == Relief::none) {
      continue;
    }
    const RowIndex row = node.relief = network.rows.add({RowKind::relief, index});
    network.moves.add({MoveKind::foot_start, absent, index, row, node.time, node.time, place.walk});
    network.moves.add({MoveKind::foot_end, index, absent, row, node.time, node.time, place.walk});
  }
}

void add_yard(Network& network, const Problem& problem, PlaceIndex at) {
  const Place& place = problem.places[at];
  const YardIndex yard(at);
  const double empty_minute = problem.costs.deadhead_hour / 60;
  const Ties ties(problem);
  for (const Copy& copy : network.copies) {
    const Trip& trip = problem.trips[copy.trip];
    const auto [departure, arrival] = copy.times;
    const auto out = deadhead_minutes(problem, at, trip.points.front().place, departure);
    if (out && !ties.previous(copy.trip)) {
      network.moves.add({MoveKind::pull_out, absent, copy.nodes.front(), absent,
                         departure - *out - place.prepare, departure, place.walk, *out, yard,
                         *out * empty_minute});
    }
    const auto in = deadhead_minutes(problem, trip.points.back().place, at, arrival);
    if (in && !ties.next(copy.trip)) {
      network.moves.add({MoveKind::pull_in, copy.nodes.back(), absent, absent, arrival,
                         arrival + *in + place.prepare, place.walk, *in, yard, *in * empty_minute});
    }
  }
  if (place.kind == PlaceKind::parking) {
    add_stock_chain(network, yard, place.capacity, std::nullopt);
    return;
  }
  network.garage = yard;
  if (problem.costs.bus > 0 || problem.buses.max_buses) {
    const int most = problem.buses.max_buses.value_or(static_cast<int>(problem.trips.size()));
    add_stock_chain(network, yard, std::nullopt,
                    Flow{.cost = problem.costs.bus, .bounds = {0, static_cast<double>(most)}});
  }
}

void add_connections(Network& network, const Problem& problem, std::span<const TripCopy> copies) {
  const std::vector<Connection> allowed = connections(problem, copies);
  network.moves.reserve(network.moves.size() + allowed.size());
  for (const Connection& connection : allowed) {
    const Copy& first = network.copies[CopyIndex(connection.first)];
    const Copy& second = network.copies[CopyIndex(connection.second)];
    network.moves.add({.kind = MoveKind::connection,
                       .from = first.nodes.back(),
                       .to = second.nodes.front(),
                       .start = first.times.max,
                       .end = second.times.min,
                       .deadhead = connection.drive,
                       .cost = connection.drive * problem.costs.deadhead_hour / 60});
  }
}

}  // namespace

Network build_network(const Problem& problem) {
  return build_network(problem, one_copy_of_each_trip(problem));
}

Network build_network(const Problem& problem, std::span<const TripCopy> copies) {
  Network network;
  add_nodes(network, problem, copies);
  add_segments(network);
  add_reliefs(network, problem);
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    if (problem.places[place].kind != PlaceKind::stop) {
      add_yard(network, problem, place);
    }
  }
  add_connections(network, problem, copies);
  for (const DutyType& type : problem.duty_types) {
    network.rules.add({type, problem.tolerance, problem.costs, problem.pay});
  }
  finish(network, problem.duty_types, problem.average_work);
  return network;
}

}  // namespace runcut
