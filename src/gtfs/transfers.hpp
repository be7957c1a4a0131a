#pragma once

#include <utility>
#include <vector>

#include "gtfs/trips.hpp"

namespace runcut::gtfs {

/// A trip and the one that it continues as, in Timetable::journeys.
using Link = std::pair<TripIndex, TripIndex>;

/// Sets `continues_as` from transfer types 4 and 5, and warns of links that one bus cannot keep.
/// The journeys must be in their final order. Returns the links to a trip that leaves earlier.
[[nodiscard]] std::vector<Link> link_trips(const Feed& feed, const FeedTrips& trips, Day day,
                                           Timetable& timetable);

}  // namespace runcut::gtfs
