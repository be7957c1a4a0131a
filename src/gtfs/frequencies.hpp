#pragma once

#include <vector>

#include "gtfs/trips.hpp"

namespace runcut::gtfs {

/// Gives the trips their headways, in time order.
void read_frequencies(const Feed& feed, FeedTrips& trips, Source& source);

/// Adds a journey named `TRIP_ID@HH:MM:SS` for each departure of the template. Throws InputError
/// if its headways overlap, or another trip of the plan has such a name.
void expand_headways(const Feed& feed, const FeedTrips& trips, const Journey& model,
                     Timetable& timetable);

}  // namespace runcut::gtfs
