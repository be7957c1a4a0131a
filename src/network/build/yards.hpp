// Pull-outs and pull-ins, and the rows that account for the buses between them.
#pragma once

#include <map>

#include "model/travel.hpp"
#include "network/network.hpp"

namespace runcut {

/// By garage.
using Travels = std::map<YardIndex, DriverTravel>;

/// For each garage and parking lot. The network's nodes must be in place.
void add_yards(Network& network, const Problem& problem, const Travels& travels);

}  // namespace runcut
