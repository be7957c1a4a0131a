// Trips that are under way at once and outnumber the buses that may run them.
#pragma once

#include <cstddef>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

struct Shortage {
  std::vector<std::size_t> fleets;  ///< Into `fleets_of`, in order. No other may run the trips.
  Minutes minute = 0;
  std::vector<TripIndex> trips;
  int buses = 0;  ///< The most that the limits give those fleets together.
};

/// Each proves that no schedule is legal. None has all the fleets of another, and the greatest
/// comes first.
[[nodiscard]] std::vector<Shortage> shortages(const Problem& problem);

/// Whether some duty type may be worked there, or the problem is one of buses only.
[[nodiscard]] bool has_drivers(const Problem& problem, PlaceIndex garage);

}  // namespace runcut
