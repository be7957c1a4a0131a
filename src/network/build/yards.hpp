// Pull-outs and pull-ins, and the rows that account for the buses between them.
#pragma once

#include "model/travel.hpp"
#include "network/network.hpp"

namespace runcut {

/// For the garage and each parking lot. The network's nodes must be in place.
void add_yards(Network& network, const Problem& problem, const DriverTravel& travel);

}  // namespace runcut
