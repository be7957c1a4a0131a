// Which trips a bus can get to from its garage, and back from.
#pragma once

#include <optional>

#include "runcut/problem.hpp"

namespace runcut::prepare {

enum class TripEnd { start, finish };

struct StrandedTrip {
  TripIndex trip = 0;
  TripEnd end = TripEnd::start;
  PlaceIndex garage = 0;  ///< One that may run it, and lacks nothing else if any such does.
};

/// The earliest trip whose start no bus that may run it can reach from its garage, by any way of
/// trips, deadheads and parking lots; else the latest from whose finish none of those can get back.
/// Some fleet must be able to run each trip.
[[nodiscard]] std::optional<StrandedTrip> stranded_trip(const Problem& problem);

/// Minutes that a pull-out to the trip, or a pull-in from it, holds the bus, with its time in the
/// yard.
[[nodiscard]] std::optional<Minutes> pull_minutes(const Problem& problem, const Trip& trip,
                                                  TripEnd end, PlaceIndex depot);

/// Whether the garage has a pull-out to one trip and a pull-in from the other.
[[nodiscard]] bool has_both_pulls(const Problem& problem, TripIndex first, TripIndex last,
                                  PlaceIndex garage);

}  // namespace runcut::prepare
