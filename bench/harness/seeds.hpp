// One row for the runs of a case under several seeds.
#pragma once

#include <string>
#include <vector>

#include "harness/measure.hpp"

namespace runcut::bench {

/// The run of median time (the later of the middle two), with the worst objective, the weakest
/// bound and the most memory of them all, so that no bad seed is hidden. `runs` is not empty.
[[nodiscard]] Measurement typical(std::vector<Measurement> runs);

/// "optimal" for one run; "optimal 4, feasible 1, capped 1" for several.
[[nodiscard]] std::string statuses(const std::vector<Measurement>& runs);

}  // namespace runcut::bench
