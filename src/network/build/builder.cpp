#include "network/build/builder.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "network/build/scale.hpp"
#include "network/build/side_rows.hpp"

namespace runcut {

namespace {

/// `events` are the pull-outs and pull-ins of the chain.
void add_chain(Network& network, YardIndex yard, FleetIndex fleet, std::optional<int> capacity,
               std::vector<Move*> events) {
  RowIndex Move::*const field = fleet == absent ? &Move::space : &Move::row;
  if (events.empty()) {
    return;
  }
  std::ranges::sort(events, {},
                    [](const Move* move) { return std::tuple(move->time(), move->is_start()); });
  const RowIndex first_row = network.rows.next_index();
  const FlowIndex first_flow = network.flows.next_index();
  RowIndex last_row;
  const Move* last = nullptr;
  for (Move* move : events) {
    // Arrivals and the departures that follow share a row, unless the peak between them matters.
    if (last == nullptr ||
        (capacity ? move->time() != last->time() : move->is_end() && last->is_start())) {
      last_row = network.rows.add({RowKind::stock});
    }
    move->*field = last_row;
    last = move;
  }
  const Bounds stock{0, capacity ? *capacity : static_cast<double>(network.trips)};
  for (RowIndex row = first_row; row < last_row; ++row) {
    network.flows.add({.from = row, .to = row + 1, .bounds = stock});
  }
  FlowIndex buses;
  if (network.at_garage(*last)) {
    const Fleet& kept = network.fleets[fleet];
    const double most = kept.most ? *kept.most : stock.upper;
    network.flows.add({.from = last_row, .bounds = stock});
    buses = network.flows.add({absent, first_row, kept.cost, {0, most}});
  }
  network.chains.push_back({yard,
                            {first_row, last_row + 1},
                            {first_flow, network.flows.next_index()},
                            buses,
                            capacity,
                            fleet});
}

}  // namespace

void add_stock_chain(Network& network, YardIndex yard, FleetIndex fleet,
                     std::optional<int> capacity) {
  std::vector<Move*> events;
  for (Move& move : network.moves) {
    if (move.yard == yard &&
        (fleet == absent ? move.space == absent
                         : move.row == absent && network.fleet_of(move) == fleet)) {
      events.push_back(&move);
    }
  }
  add_chain(network, yard, fleet, capacity, std::move(events));
}

void add_stock_chains(Network& network, YardIndex yard, std::optional<int> capacity) {
  IndexedVector<FleetIndex, std::vector<Move*>> events(network.fleets.size());
  for (Move& move : network.moves) {
    if (move.yard == yard && move.row == absent) {
      events[network.fleet_of(move)].push_back(&move);
    }
  }
  for (const FleetIndex fleet : events.indices()) {
    add_chain(network, yard, fleet, capacity, std::move(events[fleet]));
  }
}

void add_fleet_rows(Network& network, std::optional<int> most, std::span<const FleetLimit> limits) {
  const auto add = [&](const FleetLimit& limit) {
    std::vector<FlowIndex> counted;
    for (const StockChain& chain : network.chains) {
      if (chain.buses != absent && admits(limit.fleets, chain.fleet)) {
        counted.push_back(chain.buses);
      }
    }
    // The flow of a single fleet has all its limits in its bounds.
    if (counted.size() < 2) {
      return counted.empty() ? absent : counted.front();
    }
    const RowIndex row = network.rows.add({RowKind::fleet});
    for (const FlowIndex buses : counted) {
      network.flows[buses].limits.push_back(row);
    }
    return network.flows.add({.from = row, .bounds = {0, static_cast<double>(limit.most)}});
  };
  network.bus_count = add({.most = most.value_or(static_cast<int>(network.trips))});
  std::ranges::for_each(limits, add);
}

std::vector<DutyRule> rules_of(DutyType type, const Tolerance& tolerance, const Costs& costs,
                               const PayRules& pay, const Law& law, Minutes longest_layover) {
  std::vector<DutyRule> rules;
  for (const int most = piece_counts(type).max; type.pieces <= most; ++type.pieces) {
    rules.emplace_back(type, tolerance, costs, pay, law, longest_layover);
  }
  return rules;
}

void index_moves(Network& network, const Stop& stop) {
  Watch watch;
  // Counted first, so that a city's lists take no more room than they need.
  IndexedVector<NodeIndex, std::size_t> entering(network.nodes.size());
  IndexedVector<NodeIndex, std::size_t> leaving(network.nodes.size());
  network.first_connection = MoveIndex(0);
  for (const Move& move : network.moves) {
    network.first_connection =
        network.first_connection + (move.kind == MoveKind::connection ? 0 : 1);
    if (!move.is_end()) {
      ++entering[move.to];
    }
    if (!move.is_start()) {
      ++leaving[move.from];
    }
  }
  network.entering.resize(network.nodes.size());
  network.leaving.resize(network.nodes.size());
  for (const NodeIndex node : network.nodes.indices()) {
    network.entering[node].reserve(entering[node]);
    network.leaving[node].reserve(leaving[node]);
  }
  for (const MoveIndex index : network.moves.indices()) {
    watch.count(1, stop);
    const Move& move = network.moves[index];
    assert((move.kind == MoveKind::connection) == (index >= network.first_connection));
    assert(move.is_start() || move.is_end() || move.from < move.to);
    if (!move.is_end()) {
      network.entering[move.to].push_back(index);
    }
    if (!move.is_start()) {
      network.leaving[move.from].push_back(index);
    }
    if (move.on_foot()) {
      Node& node = network.nodes[move.node()];
      (move.is_start() ? node.foot_start : node.foot_end) = index;
    }
  }
}

void finish(Network& network, const std::vector<DutyType>& types, Range average_work,
            std::span<const Quota> quotas, const Stop& stop) {
  index_moves(network, stop);
  static_cast<Scale&>(network) = scale_of(network, types);
  add_side_rows(network, types, average_work, quotas);
}

void finish_for_buses(Network& network, const Stop& stop) {
  const DutyType block{.cost = 0};
  for (const Fleet& fleet : network.fleets) {
    if (network.rules.empty() || network.rules.back().garage != YardIndex(fleet.garage)) {
      network.rules.add({block, Tolerance{}, Costs{}, PayRules{}});
      network.rules.back().garage = YardIndex(fleet.garage);
      // A block may take no time at all.
      network.rules.back().limit(Measure::piece).allowed.min = 0;
      network.rules.back().limit(Measure::work).allowed.min = 0;
    }
  }
  finish(network, {block}, {}, {}, stop);
}

}  // namespace runcut
