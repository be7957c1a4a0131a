// Buses alone, as a min-cost flow. See FlowGraph for when that is exact.
#pragma once

#include <optional>
#include <vector>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

/// The pull-outs, connections and pull-ins that exceed the limits of the fleets least, then need
/// the fewest buses, then the least empty running and other cost of moves, then the least waiting.
/// Nothing if no blocks can run all the trips. Only `most_connections` of the cheapest are tried
/// after each trip.
[[nodiscard]] std::optional<std::vector<MoveIndex>> fewest_buses(const Restrictions& restrictions,
                                                                 std::size_t most_connections,
                                                                 const Stop& stop = {});

struct CheapestFlow {
  std::vector<MoveIndex> moves;  ///< As above.
  double bound = 0;              ///< The buses and their moves cost no less in any schedule.
  Duals duals;                   ///< Of the cover, stock and gap rows.
};

/// At the network's prices, and within the limits of the fleets. Ties go to the least empty
/// running, and then the least waiting.
[[nodiscard]] std::optional<CheapestFlow> cheapest_flow(const Restrictions& restrictions,
                                                        const Stop& stop = {});

/// No schedule has fewer buses.
[[nodiscard]] int least_fleet(const Network& network, const Stop& stop = {});

/// False proves that no blocks run every trip within the limits of the fleets and yards.
[[nodiscard]] bool may_have_blocks(const Network& network, const Stop& stop);

}  // namespace runcut
