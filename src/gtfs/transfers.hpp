#pragma once

#include "gtfs/trips.hpp"

namespace runcut::gtfs {

/// Sets `continues_as` from transfer types 4 and 5, and warns of links that one bus cannot keep.
/// The journeys must be in their final order.
void link_trips(const Feed& feed, const FeedTrips& trips, Day day, Timetable& timetable);

}  // namespace runcut::gtfs
