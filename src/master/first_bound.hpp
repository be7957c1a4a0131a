// A proven bound that needs no duals.
#pragma once

#include "network/network.hpp"

namespace runcut {

/// Each trip and the cheapest move after it, at the least that any duty costs for a minute of its
/// work, and the buses that are on trips at once, or `least_buses` if that is more. The network
/// must be a whole one.
[[nodiscard]] double first_bound(const Network& network, int least_buses = 0);

}  // namespace runcut
