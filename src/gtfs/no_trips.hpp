// Saying why a feed has no day to plan.
#pragma once

#include "gtfs/trips.hpp"
#include "runcut/error.hpp"

namespace runcut::gtfs {

/// To throw when no wanted trip runs on any date. It names the table that is the cause.
[[nodiscard]] InputError no_trips(const Feed& feed, const FeedTrips& trips,
                                  const Selection& selection, const Source& source);

}  // namespace runcut::gtfs
