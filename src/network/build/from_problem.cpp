#include "network/build/from_problem.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>

#include "network/build/builder.hpp"
#include "network/build/headway_rows.hpp"
#include "network/build/yards.hpp"

namespace runcut {
namespace {

void add_nodes(Network& network, const Problem& problem, std::span<const TripCopy> copies) {
  for (const auto& [trip, shift, fleet] : copies) {
    const std::vector<TripPoint>& points = problem.trips[trip].points;
    const bool first = network.copies.empty() || network.copies.back().trip != trip;
    network.trips += first ? 1 : 0;
    network.copies.add(
        {trip,
         {points.front().time + shift, points.back().time + shift},
         first ? network.rows.add({.kind = RowKind::cover, .rhs = 1}) : network.copies.back().cover,
         {},
         FleetIndex(fleet),
         shift});
  }
  assert(network.trips == problem.trips.size());
  for (const std::size_t copy : departure_order(problem, copies)) {
    std::int32_t point = 0;
    const YardIndex garage(network.fleets[FleetIndex(copies[copy].fleet)].garage);
    for (const TripPoint& passed : problem.trips[copies[copy].trip].points) {
      network.nodes.add({passed.time + copies[copy].shift, CopyIndex(copy), point++, garage});
    }
  }
  std::ranges::stable_sort(network.nodes, {}, &Node::time);
  for (const NodeIndex node : network.nodes.indices()) {
    network.copies[network.nodes[node].copy].nodes.push_back(node);
  }
}

void add_segments(Network& network, const Costs& costs) {
  for (const Copy& copy : network.copies) {
    for (std::size_t point = 1; point < copy.nodes.size(); ++point) {
      const NodeIndex from = copy.nodes[point - 1];
      const NodeIndex to = copy.nodes[point];
      network.moves.add({.kind = MoveKind::segment,
                         .from = from,
                         .to = to,
                         .row = point == 1 ? copy.cover : absent,
                         .start = network.nodes[from].time,
                         .end = network.nodes[to].time,
                         .cost = point == 1 ? costs.shifted_minute * std::abs(copy.shift) : 0});
    }
  }
}

void add_reliefs(Network& network, const Problem& problem, const Travels& travels,
                 const Stop& stop) {
  Watch watch;
  for (const NodeIndex index : network.nodes.indices()) {
    watch.count(32, stop);
    Node& node = network.nodes[index];
    const Trip& trip = problem.trips[network.copies[node.copy].trip];
    const auto point = static_cast<std::size_t>(node.point);
    const PlaceIndex place = trip.points[point].place;
    const std::optional<Minutes> there = travels.at(node.garage).from_garage(place, node.time);
    const std::optional<Minutes> back = travels.at(node.garage).to_garage(place, node.time);
    if (!there || !back ||
        !allows_relief(problem, trip, point, node.time - trip.points[point].time)) {
      continue;
    }
    const bool in_street = problem.places[place].kind == PlaceKind::stop;
    const RowIndex row = node.relief = network.rows.add({RowKind::relief, index});
    network.moves.add({.kind = MoveKind::foot_start,
                       .to = index,
                       .row = row,
                       .start = node.time,
                       .end = node.time,
                       .walk = *there,
                       .cost = in_street ? problem.costs.street_relief : 0});
    network.moves.add({MoveKind::foot_end, index, absent, row, node.time, node.time, *back});
  }
}

GatePlace gate_place(const Problem& problem, const Network& network, const DriverTravel& travel,
                     const Move& gate) {
  const PlaceIndex place = place_of_gate(problem, network, gate);
  return {place,
          {travel.to_garage(place, gate.time()).value_or(gate.walk),
           travel.from_garage(place, gate.time()).value_or(gate.walk)}};
}

/// Call when all gates are in place. Null if every break is at the garage.
std::shared_ptr<const RestWays> add_sites(Network& network, const Problem& problem,
                                          const DriverTravel& travel) {
  if (std::ranges::none_of(problem.places, &Place::rest)) {
    return nullptr;
  }
  std::map<GatePlace, std::vector<Move*>> gates;
  for (Move& move : network.moves) {
    if (move.kind == MoveKind::connection) {
      break;
    }
    if ((move.is_start() || move.is_end()) &&
        network.nodes[move.node()].garage == YardIndex(travel.garage())) {
      gates[gate_place(problem, network, travel, move)].push_back(&move);
    }
  }
  std::vector<GatePlace> places;
  places.reserve(gates.size());
  for (const auto& [place, moves] : gates) {
    places.push_back(place);
  }
  auto ways = std::make_shared<const RestWays>(travel, places);
  for (std::size_t place = 0; place < places.size(); ++place) {
    for (Move* move : gates[places[place]]) {
      move->site = ways->site_of(place);
    }
  }
  return ways->sites() > 0 ? ways : nullptr;
}

/// Type by type, so that further types leave the indices of the first as they are.
void add_rules(Network& network, const Problem& problem, const Travels& travels, const Stop& stop) {
  Watch watch;
  std::map<YardIndex, std::shared_ptr<const RestWays>> ways;
  for (const auto& [garage, travel] : travels) {
    ways[garage] = add_sites(network, problem, travel);
    watch.count(8 * network.nodes.size(), stop);
  }
  Minutes longest_layover = 0;
  for (const Move& move : network.moves) {
    longest_layover = std::max(longest_layover, pause_in(move, problem.law.turnaround));
  }
  for (std::size_t index = 0; index < problem.duty_types.size(); ++index) {
    const DutyType& type = problem.duty_types[index];
    for (const auto& [garage, travel] : travels) {
      if (admits(type.garages, travel.garage())) {
        for (DutyRule& rule : rules_of(type, problem.tolerance, problem.costs, problem.pay,
                                       problem.law, longest_layover)) {
          rule.duty_type = index;
          rule.garage = garage;
          rule.rest_ways = type.break_at_garage || rule.pieces == 1 ? nullptr : ways[garage];
          network.rules.add(std::move(rule));
        }
      }
    }
  }
}

void add_connections(Network& network, const Problem& problem, std::span<const Connection> allowed,
                     const Stop& stop) {
  const Costs& costs = problem.costs;
  const LayoverPauses pauses = problem.law.layover_pauses;
  network.moves.reserve(network.moves.size() + allowed.size());
  Watch watch;
  for (const Connection& connection : allowed) {
    watch.count(2, stop);
    const Copy& first = network.copies[CopyIndex(connection.first)];
    const Copy& second = network.copies[CopyIndex(connection.second)];
    const bool changes = costs.route_change > 0 &&
                         problem.trips[first.trip].route != problem.trips[second.trip].route;
    const PlaceIndex waits_at = problem.trips[second.trip].points.front().place;
    network.moves.add(
        {.kind = MoveKind::connection,
         .from = first.nodes.back(),
         .to = second.nodes.front(),
         .start = first.times.max,
         .end = second.times.min,
         .deadhead = connection.drive,
         .may_pause = pauses == LayoverPauses::anywhere ||
                      (pauses == LayoverPauses::rest_places && problem.places[waits_at].rest),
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

Network build_network(const Problem& problem, const Stop& stop) {
  return build_network(problem, copies_of_trips(problem), {}, stop);
}

Network build_network(const Problem& problem, std::span<const TripCopy> copies,
                      std::optional<std::size_t> most_connections, const Stop& stop) {
  Watch().count(16 * copies.size(), stop);
  Travels travels;
  for (const PlaceIndex garage : garages_of(problem)) {
    travels.try_emplace(YardIndex(garage), problem, garage);
  }
  Network network;
  network.buses_only = problem.duty_types.empty();
  for (const Fleet& fleet : fleets_of(problem)) {
    network.fleets.add(fleet);
  }
  add_nodes(network, problem, copies);
  add_segments(network, problem.costs);
  if (!network.buses_only) {
    add_reliefs(network, problem, travels, stop);
  }
  add_yards(network, problem, travels);
  add_headway_rows(network, ShiftLimits(problem), stop);
  add_connections(network, problem, connections(problem, copies, most_connections, stop), stop);
  if (network.buses_only) {
    finish_for_buses(network, stop);
  } else {
    add_rules(network, problem, travels, stop);
    finish(network, problem.duty_types, problem.average_work, problem.quotas, stop);
  }
  return network;
}

}  // namespace runcut
