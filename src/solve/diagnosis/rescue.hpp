// What to hand back when the search has found no legal schedule.
#pragma once

#include <string>
#include <vector>

#include "solve/diagnosis/trials.hpp"

namespace runcut {

struct Rescue {
  std::vector<DutyPath> duties;         ///< They cover every trip, and may even be legal.
  std::vector<std::string> loosenings;  ///< Each gave a schedule that passed the checker.
};

/// `fallback` covers every trip, and is returned if nothing breaks the rules less.
[[nodiscard]] Rescue rescue(const Problem& problem, const Network& network, const Trials& trials,
                            std::vector<DutyPath> fallback);

}  // namespace runcut
