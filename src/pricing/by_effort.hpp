// One pricer that finds duties quickly, and another that proves.
#pragma once

#include <memory>

#include "pricing/pricer.hpp"

namespace runcut {

/// The `prover` is asked for a harvest. It also takes every round under a branching decision on
/// gates or breaks, which the `finder` need not know.
[[nodiscard]] std::unique_ptr<Pricer> price_by_effort(std::unique_ptr<Pricer> finder,
                                                      std::unique_ptr<Pricer> prover);

}  // namespace runcut
