#pragma once

#include <optional>
#include <span>

#include "model/movement.hpp"
#include "network/network.hpp"
#include "runcut/problem.hpp"

namespace runcut {

/// Where a piece starts or ends.
[[nodiscard]] PlaceIndex place_of_gate(const Problem& problem, const Network& network,
                                       const Move& gate);

/// With a copy of each trip for each fleet that may run it. A problem with no duty types is one of
/// buses only. Problems that differ only in costs, limits and further duty types at the end get the
/// same nodes and moves, so a DutyPath of one is a DutyPath of the other.
[[nodiscard]] Network build_network(const Problem& problem, const Stop& stop = {});

/// `copies` has every trip at least once, in the order of the trips. With `most_connections`
/// after each, it lacks some schedules, and no bound on it is one on the problem.
[[nodiscard]] Network build_network(const Problem& problem, std::span<const TripCopy> copies,
                                    std::optional<std::size_t> most_connections = {},
                                    const Stop& stop = {});

}  // namespace runcut
