#pragma once

#include <span>

#include "model/movement.hpp"
#include "network/network.hpp"
#include "runcut/problem.hpp"

namespace runcut {

/// Where a piece starts or ends.
[[nodiscard]] PlaceIndex place_of_gate(const Problem& problem, const Network& network,
                                       const Move& gate);

/// With one copy of each trip. Problems that differ only in costs and duty types get the same
/// nodes and moves, so a DutyPath of one is a DutyPath of the other.
[[nodiscard]] Network build_network(const Problem& problem);

/// `copies` has every trip at least once, in the order of the trips.
[[nodiscard]] Network build_network(const Problem& problem, std::span<const TripCopy> copies);

}  // namespace runcut
