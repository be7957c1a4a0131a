// The steps that every way of putting prices and limits on a Graph shares.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// The most buses of some fleets together.
struct FleetLimit {
  std::vector<FleetIndex> fleets;
  int most = 0;
};

struct BusLimits {
  std::optional<int> most;  ///< Of all fleets.
  std::vector<FleetLimit> together;
  std::map<YardIndex, int> lots;  ///< Their capacities.
};

/// A network with all but its rules. The graph may be that of another network.
[[nodiscard]] Network begin_network(Graph graph, const Costs& costs, std::span<const Fleet> fleets,
                                    const BusLimits& limits = {});

/// One for each number of pieces that the type may have, whether its other limits allow it or not.
[[nodiscard]] std::vector<DutyRule> rules_of(DutyType type, const Tolerance& tolerance = {},
                                             const Costs& costs = {}, const PayRules& pay = {},
                                             const Law& law = {}, Minutes longest_layover = 0);

/// Call last, with the rules in place: adds the side rows, and works out the Scale. `types` are
/// those that the rules name.
void finish(Network& network, const std::vector<DutyType>& types, Range average_work = {},
            std::span<const Quota> quotas = {});

/// The same for a network with no drivers, which gets its rules here.
void finish_for_buses(Network& network);

}  // namespace runcut
