// Circulations of least cost, by the network simplex method.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/stop.hpp"

namespace runcut {

struct FlowArc {
  int from = 0;
  int to = 0;
  std::int64_t cost = 0;
  int capacity = 1;
};

struct FlowSolution {
  std::vector<int> flows;  ///< By arc.
  /// By vertex. An arc's reduced cost is its cost, plus that of its tail, less that of its head.
  std::vector<std::int64_t> potentials;
};

/// `supplies` is by vertex. Nothing if they cannot be met.
[[nodiscard]] std::optional<FlowSolution> min_cost_flow(const std::vector<int>& supplies,
                                                        const std::vector<FlowArc>& arcs,
                                                        const Stop& stop);

}  // namespace runcut
