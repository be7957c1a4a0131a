#include "network/build/problem_graph.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>
#include <string_view>
#include <unordered_map>

#include "model/fleets.hpp"
#include "network/build/headway_rows.hpp"
#include "network/build/yards.hpp"

namespace runcut {
namespace {

void add_nodes(Graph& graph, const Problem& problem, std::span<const TripCopy> copies) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  for (const auto& [trip, shift, fleet] : copies) {
    const std::vector<TripPoint>& points = problem.trips[trip].points;
    const bool first = graph.copies.empty() || graph.copies.back().trip != trip;
    graph.trips += first ? 1 : 0;
    graph.copies.add(
        {trip,
         {points.front().time + shift, points.back().time + shift},
         first ? graph.rows.add({.kind = RowKind::cover, .rhs = 1}) : graph.copies.back().cover,
         {},
         FleetIndex(fleet),
         shift});
  }
  assert(graph.trips == problem.trips.size());
  for (const std::size_t copy : departure_order(problem, copies)) {
    std::int32_t point = 0;
    const YardIndex garage(fleets[copies[copy].fleet].garage);
    for (const TripPoint& passed : problem.trips[copies[copy].trip].points) {
      graph.nodes.add({passed.time + copies[copy].shift, CopyIndex(copy), point++, garage});
    }
  }
  std::ranges::stable_sort(graph.nodes.edit(), {}, &Node::time);
  index_nodes(graph);
}

void add_segments(Graph& graph, Charges& charges) {
  for (const Copy& copy : graph.copies) {
    for (std::size_t point = 1; point < copy.nodes.size(); ++point) {
      const NodeIndex from = copy.nodes[point - 1];
      const NodeIndex to = copy.nodes[point];
      graph.moves.add({.kind = MoveKind::segment,
                       .from = from,
                       .to = to,
                       .row = point == 1 ? copy.cover : absent,
                       .start = graph.nodes[from].time,
                       .end = graph.nodes[to].time,
                       .charge = charges({.shifted = point == 1 ? std::abs(copy.shift) : 0})});
    }
  }
}

void add_reliefs(Graph& graph, Charges& charges, const Problem& problem, const Travels& travels,
                 const Stop& stop) {
  Watch watch;
  for (const NodeIndex index : graph.nodes.indices()) {
    watch.count(32, stop);
    Node& node = graph.nodes.edit()[index];
    const Trip& trip = problem.trips[graph.copies[node.copy].trip];
    const auto point = static_cast<std::size_t>(node.point);
    const PlaceIndex place = trip.points[point].place;
    const std::optional<Minutes> there = travels.at(node.garage).from_garage(place, node.time);
    const std::optional<Minutes> back = travels.at(node.garage).to_garage(place, node.time);
    if (!there || !back ||
        !allows_relief(problem, trip, point, node.time - trip.points[point].time)) {
      continue;
    }
    const bool in_street = problem.places[place].kind == PlaceKind::stop;
    const RowIndex row = node.relief = graph.rows.add({RowKind::relief, index});
    graph.moves.add({.kind = MoveKind::foot_start,
                     .to = index,
                     .row = row,
                     .start = node.time,
                     .end = node.time,
                     .walk = *there,
                     .charge = charges({.street_relief = in_street})});
    graph.moves.add({.kind = MoveKind::foot_end,
                     .from = index,
                     .row = row,
                     .start = node.time,
                     .end = node.time,
                     .walk = *back});
  }
}

GatePlace gate_place(const Problem& problem, const Graph& graph, const DriverTravel& travel,
                     const Move& gate) {
  const PlaceIndex place = place_of_gate(problem, graph, gate);
  return {place,
          {travel.to_garage(place, gate.time()).value_or(gate.walk),
           travel.from_garage(place, gate.time()).value_or(gate.walk)}};
}

/// Call when all gates are in place, and no connection yet. Null if every break is at the garage.
std::shared_ptr<const RestWays> add_sites(Graph& graph, const Problem& problem,
                                          const DriverTravel& travel) {
  if (std::ranges::none_of(problem.places, &Place::rest)) {
    return nullptr;
  }
  std::map<GatePlace, std::vector<Move*>> gates;
  for (Move& move : graph.moves.edit()) {
    if ((move.is_start() || move.is_end()) &&
        graph.nodes[move.node()].garage == YardIndex(travel.garage())) {
      gates[gate_place(problem, graph, travel, move)].push_back(&move);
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

/// By trip, the first that has the same route.
std::vector<TripIndex> routes_by_trip(const Problem& problem) {
  std::unordered_map<std::string_view, TripIndex> firsts;
  std::vector<TripIndex> routes;
  routes.reserve(problem.trips.size());
  for (const Trip& trip : problem.trips) {
    routes.push_back(firsts.try_emplace(trip.route, routes.size()).first->second);
  }
  return routes;
}

void add_connections(Graph& graph, Charges& charges, const Problem& problem,
                     std::span<const Connection> allowed, const Stop& stop) {
  const std::vector<TripIndex> routes = routes_by_trip(problem);
  const LayoverPauses pauses = problem.law.layover_pauses;
  graph.moves.edit().reserve(graph.moves.size() + allowed.size());
  Watch watch;
  for (const Connection& connection : allowed) {
    watch.count(2, stop);
    const Copy& first = graph.copies[CopyIndex(connection.first)];
    const Copy& second = graph.copies[CopyIndex(connection.second)];
    const PlaceIndex waits_at = problem.trips[second.trip].points.front().place;
    Move move =
        connection_between(first, second,
                           charges({.deadhead = connection.drive,
                                    .short_layover = connection.short_by,
                                    .route_change = routes[first.trip] != routes[second.trip]}));
    move.deadhead = connection.drive;
    move.may_pause = pauses == LayoverPauses::anywhere ||
                     (pauses == LayoverPauses::rest_places && problem.places[waits_at].rest);
    graph.moves.add(move);
  }
}

}  // namespace

PlaceIndex place_of_gate(const Problem& problem, const Graph& graph, const Move& gate) {
  const Node& node = graph.nodes[gate.node()];
  return gate.on_foot() ? problem.trips[graph.copies[node.copy].trip].points[node.point].place
                        : static_cast<PlaceIndex>(gate.yard.value());
}

Graph build_graph(const Problem& problem, std::span<const TripCopy> copies,
                  std::optional<std::size_t> most_connections, const Stop& stop) {
  Watch watch;
  watch.count(16 * copies.size(), stop);
  Travels travels;
  for (const PlaceIndex garage : garages_of(problem)) {
    travels.try_emplace(YardIndex(garage), problem, garage);
  }
  Graph graph{.has_drivers = problem.has_drivers()};
  Charges charges(graph);
  add_nodes(graph, problem, copies);
  add_segments(graph, charges);
  if (graph.has_drivers) {
    add_reliefs(graph, charges, problem, travels, stop);
  }
  add_yards(graph, charges, problem, travels);
  for (const auto& [garage, travel] : travels) {
    graph.rest_ways[garage] = graph.has_drivers ? add_sites(graph, problem, travel) : nullptr;
    watch.count(8 * graph.nodes.size(), stop);
  }
  add_headway_rows(graph, ShiftLimits(problem), stop);
  add_connections(graph, charges, problem, connections(problem, copies, most_connections, stop),
                  stop);
  index_moves(graph, stop);
  return graph;
}

}  // namespace runcut
