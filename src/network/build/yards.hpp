// Pull-outs and pull-ins, and the rows that account for the buses between them.
#pragma once

#include <map>

#include "model/travel.hpp"
#include "network/build/graph_builder.hpp"

namespace runcut {

/// By garage.
using Travels = std::map<YardIndex, DriverTravel>;

/// For each garage and parking lot. The graph's nodes must be in place.
void add_yards(Graph& graph, Charges& charges, const Problem& problem, const Travels& travels);

}  // namespace runcut
