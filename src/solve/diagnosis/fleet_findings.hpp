// Which garages and vehicle types are the trouble, in a scheduler's words.
#pragma once

#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "runcut/schedule.hpp"

namespace runcut {

/// Too few buses of some kind, and garages with no duty type or no way to a relief.
[[nodiscard]] std::vector<std::string> fleet_findings(const Problem& problem,
                                                      const Schedule& schedule,
                                                      const Assessment& assessment);

}  // namespace runcut
