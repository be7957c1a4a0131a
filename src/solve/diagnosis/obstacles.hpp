// The proofs that no schedule is legal which take far less time than a search for duties.
#pragma once

#include <span>
#include <vector>

#include "search/job.hpp"
#include "solve/diagnosis/unheld_trips.hpp"

namespace runcut {

struct Obstacles {
  std::vector<UnheldTrip> trips;
  bool buses = false;  ///< No blocks keep to the rules, whatever the duties are.

  [[nodiscard]] bool any() const { return buses || !trips.empty(); }
};

/// Of the job's network, which is the problem's. `blocks` run every trip, and if they keep to the
/// limits of the fleets, the buses need no more thought. It takes a small share of the time.
[[nodiscard]] Obstacles find_obstacles(const Problem& problem, Job& job,
                                       std::span<const MoveIndex> blocks);

/// False proves that obstacles of the same kinds remain under these other rules.
[[nodiscard]] bool may_be_clear_of(const Obstacles& obstacles, const Problem& problem,
                                   const Network& network, const Stop& stop);

}  // namespace runcut
