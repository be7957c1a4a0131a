// Where a bus may go empty. The checker has its own reading of these rules.
#pragma once

#include <optional>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// Driving minutes, or nothing if forbidden. `time` is that of the adjoining trip.
[[nodiscard]] std::optional<Minutes> deadhead_minutes(const Problem& problem, PlaceIndex from,
                                                      PlaceIndex to, Minutes time);

/// One bus may run `second` straight after `first`.
struct Connection {
  TripIndex first = 0;
  TripIndex second = 0;
  Minutes drive = 0;
};

/// Trips by departure; a connection always leads forward in this order.
[[nodiscard]] std::vector<TripIndex> departure_order(const Problem& problem);

/// Every connection that the layover limits, the deadheads and linked trips allow.
[[nodiscard]] std::vector<Connection> connections(const Problem& problem);

}  // namespace runcut
