#pragma once

#include <optional>

#include "runcut/problem.hpp"

namespace runcut::config {

[[nodiscard]] PlaceIndex garage_of(const Problem& problem);

enum class TripEnd { start, finish };

/// The earliest trip whose start no bus can reach from the garage, by any way of trips, deadheads
/// and parking lots; or the latest from whose finish no bus can get back.
[[nodiscard]] std::optional<TripIndex> stranded_trip(const Problem& problem, TripEnd end);

/// Minutes that a pull-out to the trip, or a pull-in from it, holds the bus, with its time in the
/// yard.
[[nodiscard]] std::optional<Minutes> pull_minutes(const Problem& problem, const Trip& trip,
                                                  TripEnd end, PlaceIndex depot);

}  // namespace runcut::config
