#pragma once

#include <optional>
#include <span>

#include "model/movement.hpp"
#include "network/graph.hpp"

namespace runcut {

/// Where a piece starts or ends.
[[nodiscard]] PlaceIndex place_of_gate(const Problem& problem, const Graph& graph,
                                       const Move& gate);

/// `copies` has every trip at least once, in the order of the trips. With `most_connections`
/// after each, it lacks some schedules, and no bound on it is one on the problem.
[[nodiscard]] Graph build_graph(const Problem& problem, std::span<const TripCopy> copies,
                                std::optional<std::size_t> most_connections = {},
                                const Stop& stop = {});

}  // namespace runcut
