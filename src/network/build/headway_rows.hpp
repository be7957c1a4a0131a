// What keeps the shifts of neighbouring trips together.
#pragma once

#include "model/shift_limits.hpp"
#include "model/stop.hpp"
#include "network/graph.hpp"

namespace runcut {

/// Tells each copy its conflicts, and adds a row for each set of copies of two trips in a row of
/// which only one can be run. Call after the yards, and before the side rows.
void add_headway_rows(Graph& graph, const ShiftLimits& limits, const Stop& stop);

}  // namespace runcut
