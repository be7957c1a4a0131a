// The steps that every way of making a Network shares.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/stop.hpp"
#include "network/network.hpp"

namespace runcut {

/// Gives stock rows to those of the fleet's pull-outs and pull-ins at the yard that have no row. A
/// garage's buses enter by a flow; a lot is empty overnight. With no fleet, the rows count the room
/// that all fleets take, in Move::space.
void add_stock_chain(Network& network, YardIndex yard, FleetIndex fleet,
                     std::optional<int> capacity = std::nullopt);

/// The same for each fleet that has such moves at the yard, in one pass over the moves.
void add_stock_chains(Network& network, YardIndex yard, std::optional<int> capacity = std::nullopt);

/// The most buses of some fleets together.
struct FleetLimit {
  std::vector<FleetIndex> fleets;
  int most = 0;
};
/// Call when all stock chains are in place. Adds the count of all buses, and the limits.
void add_fleet_rows(Network& network, std::optional<int> most, std::span<const FleetLimit> limits);

/// One for each number of pieces that the type may have, whether its other limits allow it or not.
[[nodiscard]] std::vector<DutyRule> rules_of(DutyType type, const Tolerance& tolerance = {},
                                             const Costs& costs = {}, const PayRules& pay = {},
                                             const Law& law = {}, Minutes longest_layover = 0);

/// Tells each node its moves.
void index_moves(Network& network, const Stop& stop = {});

/// Call last, with nodes, moves and rules in place: indexes the moves, adds the side rows, and
/// works out the Scale. `types` are those that the rules name.
void finish(Network& network, const std::vector<DutyType>& types, Range average_work = {},
            std::span<const Quota> quotas = {}, const Stop& stop = {});

/// The same for a network of buses only, which gets its rules here.
void finish_for_buses(Network& network, const Stop& stop = {});

}  // namespace runcut
