// Where a bus may go empty. The checker has its own reading of these rules.
#pragma once

#include <optional>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// Driving minutes, or nothing if forbidden. `time` is that of the adjoining trip. From a place to
/// itself it takes no time, unless the table says otherwise.
[[nodiscard]] std::optional<Minutes> deadhead_minutes(const Problem& problem, PlaceIndex from,
                                                      PlaceIndex to, Minutes time);

/// By trip: whether another continues as it.
[[nodiscard]] std::vector<bool> continued_trips(const Problem& problem);

/// One bus may run `second` straight after `first`.
struct Connection {
  TripIndex first = 0;
  TripIndex second = 0;
  Minutes drive = 0;
};

/// Trips by departure. Those that take no time, at one second, come in an order that a bus can run.
[[nodiscard]] std::vector<TripIndex> departure_order(const Problem& problem);

/// Every connection forward in that order that the layover limits, the deadheads and linked trips
/// allow.
[[nodiscard]] std::vector<Connection> connections(const Problem& problem);

/// An allowed connection against that order, if there is one that could matter. It takes trips of
/// no time that a bus can run in a circle.
[[nodiscard]] std::optional<Connection> backward_connection(const Problem& problem);

}  // namespace runcut
