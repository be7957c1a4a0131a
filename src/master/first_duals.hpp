#pragma once

#include <vector>

#include "network/network.hpp"

namespace runcut {

/// A guess at the duals: a trip is worth its share of a working day, and a bus loses its worth
/// while the most trips are under way.
[[nodiscard]] std::vector<double> first_duals(const Network& network);

}  // namespace runcut
