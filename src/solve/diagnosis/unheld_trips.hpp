// Trips that no duty type can hold, whatever the rest of the schedule is.
#pragma once

#include <cstdlib>
#include <string_view>
#include <vector>

#include "model/stop.hpp"
#include "network/network.hpp"

namespace runcut {

/// A limit of a duty type, and what the shortest piece through a trip comes to.
struct Misfit {
  std::size_t duty_type = 0;
  std::string_view key;
  Minutes limit = 0;  ///< With any tolerance.
  Minutes needed = 0;
  bool is_clock = false;

  [[nodiscard]] Minutes minutes() const { return std::abs(needed - limit); }
};

struct UnheldTrip {
  TripIndex trip = 0;
  Misfit nearest;  ///< Of the type and the copy that miss by the fewest minutes.
};

/// Each proves that no schedule is legal. The network is the problem's, and it takes two passes.
[[nodiscard]] std::vector<UnheldTrip> unheld_trips(const Problem& problem, const Network& network,
                                                   const Stop& stop);

}  // namespace runcut
