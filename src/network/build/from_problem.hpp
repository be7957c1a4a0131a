#pragma once

#include "model/stop.hpp"
#include "network/network.hpp"
#include "runcut/problem.hpp"

namespace runcut {

/// Puts the problem's prices and limits on a graph. That may be the graph of a problem which
/// differs in those, or which lacks duty types at the end. A DutyPath of that one is then a
/// DutyPath of this.
[[nodiscard]] Network network_on(Graph graph, const Problem& problem);

/// On a graph of its own, with a copy of each trip for each fleet and shift that it may have.
[[nodiscard]] Network build_network(const Problem& problem, const Stop& stop = {});

}  // namespace runcut
