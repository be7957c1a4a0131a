// What to hand back when the search has found no legal schedule.
#pragma once

#include <string>
#include <vector>

#include "solve/diagnosis/obstacles.hpp"
#include "solve/diagnosis/trials.hpp"

namespace runcut {

struct Rescue {
  std::vector<DutyPath> duties;         ///< They cover every trip, and may even be legal.
  std::vector<std::string> loosenings;  ///< Each gave a schedule that passed the checker.
  std::vector<std::string> for_buses;   ///< The same for the buses alone, each to follow "Legal ".
};

/// `fallback` covers every trip, and is returned if nothing breaks the rules less.
[[nodiscard]] Rescue rescue(const Problem& problem, const Network& network, const Trials& trials,
                            const Obstacles& obstacles, std::vector<DutyPath> fallback);

}  // namespace runcut
