#pragma once

#include <functional>
#include <memory>

#include "master/master.hpp"
#include "runcut/solve.hpp"

namespace runcut {

/// The flow form in Clp. Artificial variables keep it feasible, and each solve that follows a
/// fruitless round of pricing makes those in use dearer and a box in the way wider. So the weights
/// come to meet the rows, or the duals grow into a proof that none can. `stopped` may be empty.
[[nodiscard]] std::unique_ptr<RestrictedMaster> make_simplex_master(const Network& network,
                                                                    Stabilization stabilization,
                                                                    std::function<bool()> stopped);

}  // namespace runcut
