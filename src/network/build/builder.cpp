#include "network/build/builder.hpp"

#include <algorithm>
#include <utility>

#include "network/build/graph_builder.hpp"
#include "network/build/scale.hpp"
#include "network/build/side_rows.hpp"

namespace runcut {
namespace {

/// A garage's buses enter by a flow, and a lot is empty overnight.
void add_chain(Network& network, const YardStock& stock, const BusLimits& limits) {
  const auto stated = limits.lots.find(stock.yard);
  const int room = stock.limited && stated != limits.lots.end() ? stated->second
                                                                : static_cast<int>(network.trips);
  const Bounds standing{0, static_cast<double>(room)};
  const FlowIndex first_flow = network.flows.next_index();
  const RowIndex last_row = stock.rows.last - 1;
  for (RowIndex row = stock.rows.first; row < last_row; ++row) {
    network.flows.add({.from = row, .to = row + 1, .bounds = standing});
  }
  FlowIndex buses;
  if (stock.at_garage) {
    const Fleet& kept = network.fleets[stock.fleet];
    network.flows.add({.from = last_row, .bounds = standing});
    buses = network.flows.add(
        {absent, stock.rows.first, kept.cost, {0, static_cast<double>(kept.most.value_or(room))}});
  }
  network.chains.push_back({stock.yard,
                            stock.rows,
                            {first_flow, network.flows.next_index()},
                            buses,
                            stock.limited ? std::optional(room) : std::nullopt,
                            stock.fleet});
}

void add_fleet_rows(Network& network, const BusLimits& limits) {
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
  network.bus_count = add({.most = limits.most.value_or(static_cast<int>(network.trips))});
  std::ranges::for_each(limits.together, add);
}

}  // namespace

Network begin_network(Graph graph, const Costs& costs, std::span<const Fleet> fleets,
                      const BusLimits& limits) {
  while (graph.rows.back().kind == RowKind::fleet || graph.rows.back().kind == RowKind::side) {
    graph.rows.resize(graph.rows.size() - 1);
  }
  Network network{std::move(graph)};
  for (const Charge& charge : network.charges) {
    network.costs.add(charge.at(costs));
  }
  network.fleets.assign(fleets.begin(), fleets.end());
  if (counts_buses(fleets)) {  // The graph may have been built for buses that do not count.
    for (const Fleet& fleet : fleets) {
      add_stocks(network, YardIndex(fleet.garage));
    }
  }
  for (const YardStock& stock : network.stocks) {
    add_chain(network, stock, limits);
  }
  add_fleet_rows(network, limits);
  for (const RowIndex row : network.rows.indices()) {
    if (network.rows[row].kind == RowKind::headway) {
      network.flows.add({.from = row, .bounds = {0, 1}});
    }
  }
  return network;
}

std::vector<DutyRule> rules_of(DutyType type, const Tolerance& tolerance, const Costs& costs,
                               const PayRules& pay, const Law& law, Minutes longest_layover) {
  std::vector<DutyRule> rules;
  for (const int most = piece_counts(type).max; type.pieces <= most; ++type.pieces) {
    rules.emplace_back(type, tolerance, costs, pay, law, longest_layover);
  }
  return rules;
}

void finish(Network& network, const std::vector<DutyType>& types, Range average_work,
            std::span<const Quota> quotas) {
  static_cast<Scale&>(network) = scale_of(network, types);
  add_side_rows(network, types, average_work, quotas);
}

void finish_for_buses(Network& network) {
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
  finish(network, {block});
}

}  // namespace runcut
