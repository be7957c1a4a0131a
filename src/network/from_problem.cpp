#include "network/from_problem.hpp"

#include <algorithm>

#include "model/movement.hpp"
#include "network/builder.hpp"

namespace runcut {
namespace {

/// By trip, the node of each point.
using TripNodes = std::vector<std::vector<NodeIndex>>;

TripNodes add_nodes(Network& network, const Problem& problem) {
  TripNodes of_trip(problem.trips.size());
  for (const TripIndex trip : departure_order(problem)) {
    for (const TripPoint& point : problem.trips[trip].points) {
      network.nodes.push_back({.time = point.time,
                               .trip = static_cast<std::int32_t>(trip),
                               .point = static_cast<std::int32_t>(of_trip[trip].size())});
      of_trip[trip].push_back(absent);
    }
  }
  std::ranges::stable_sort(network.nodes, {}, &Node::time);
  for (std::size_t index = 0; index < network.nodes.size(); ++index) {
    of_trip[network.nodes[index].trip][network.nodes[index].point] = static_cast<NodeIndex>(index);
  }
  return of_trip;
}

void add_segments(Network& network, const TripNodes& of_trip) {
  for (const std::vector<NodeIndex>& nodes : of_trip) {
    const RowIndex cover = add_row(network, RowKind::cover);
    network.trip_times.push_back(
        {network.nodes[nodes.front()].time, network.nodes[nodes.back()].time});
    for (std::size_t point = 1; point < nodes.size(); ++point) {
      network.moves.push_back({.kind = MoveKind::segment,
                               .from = nodes[point - 1],
                               .to = nodes[point],
                               .row = point == 1 ? cover : absent});
    }
  }
}

void add_reliefs(Network& network, const Problem& problem) {
  for (NodeIndex index = 0; std::cmp_less(index, network.nodes.size()); ++index) {
    Node& node = network.nodes[index];
    const Place& place = problem.places[problem.trips[node.trip].points[node.point].place];
    if (place.relief == Relief::none) {
      continue;
    }
    const RowIndex row = add_row(network, RowKind::relief);
    node.foot_start = static_cast<MoveIndex>(network.moves.size());
    node.foot_end = node.foot_start + 1;
    network.moves.push_back({MoveKind::foot_start, absent, index, row, node.time, place.walk});
    network.moves.push_back({MoveKind::foot_end, index, absent, row, node.time, place.walk});
  }
}

void add_yard(Network& network, const Problem& problem, const TripNodes& of_trip, PlaceIndex yard) {
  const Place& place = problem.places[yard];
  const auto id = static_cast<std::int32_t>(yard);
  const double empty_minute = problem.costs.deadhead_hour / 60;
  const std::vector<bool> continued = continued_trips(problem);
  for (TripIndex index = 0; index < problem.trips.size(); ++index) {
    const Trip& trip = problem.trips[index];
    const TripPoint& first = trip.points.front();
    const TripPoint& last = trip.points.back();
    const auto out = deadhead_minutes(problem, yard, first.place, first.time);
    if (out && !continued[index]) {
      network.moves.push_back({MoveKind::pull_out, absent, of_trip[index].front(), absent,
                               first.time - *out - place.prepare, place.walk, *out, id,
                               *out * empty_minute});
    }
    const auto in = deadhead_minutes(problem, last.place, yard, last.time);
    if (in && !trip.continues_as) {
      network.moves.push_back({MoveKind::pull_in, of_trip[index].back(), absent, absent,
                               last.time + *in + place.prepare, place.walk, *in, id,
                               *in * empty_minute});
    }
  }
  if (place.kind == PlaceKind::parking) {
    add_chain(network, id, place.capacity, std::nullopt);
    return;
  }
  network.garage = id;
  if (problem.costs.bus > 0 || problem.buses.max_buses) {
    const int most = problem.buses.max_buses.value_or(static_cast<int>(problem.trips.size()));
    add_chain(network, id, std::nullopt,
              Link{.cost = problem.costs.bus, .bounds = {0, static_cast<double>(most)}});
  }
}

}  // namespace

Network build_network(const Problem& problem) {
  Network network;
  const TripNodes of_trip = add_nodes(network, problem);
  add_segments(network, of_trip);
  add_reliefs(network, problem);
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    if (problem.places[place].kind != PlaceKind::stop) {
      add_yard(network, problem, of_trip, place);
    }
  }
  for (const Connection& connection : connections(problem)) {
    network.moves.push_back({.kind = MoveKind::connection,
                             .from = of_trip[connection.first].back(),
                             .to = of_trip[connection.second].front(),
                             .drive = connection.drive,
                             .cost = connection.drive * problem.costs.deadhead_hour / 60});
  }
  for (const DutyType& type : problem.duty_types) {
    network.rules.emplace_back(type, problem.tolerance, problem.costs, problem.pay);
  }
  finish(network, problem.duty_types, problem.average_work);
  return network;
}

}  // namespace runcut
