// The few duties whose reduced costs lie far under those of all others.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace runcut {

/// By duty type: no allowed duty's reduced cost is below this.
using LeastReducedCosts = IndexedVector<TypeIndex, double>;

/// Each duty under its type's floor has a spot, and is not under the least that is listed for it.
struct Outliers {
  /// Something that only one duty of a schedule can do, such as to end a piece at one point.
  struct Spot {
    TripIndex trip = 0;
    std::int32_t place = 0;  ///< Tells the spots of one trip apart.
    double least = 0;
  };

  /// The same gate of every copy of the trip is one spot.
  void add(const Network& network, MoveIndex end, double least) {
    const Move& move = network.moves[end];
    const Node& node = network.nodes[move.node()];
    spots.push_back(
        {network.copies[node.copy].trip, 2 * node.point + (move.on_foot() ? 1 : 0), least});
  }

  LeastReducedCosts floors;  ///< Empty if nothing is known.
  std::vector<Spot> spots;   ///< One may be listed several times.
};

}  // namespace runcut
