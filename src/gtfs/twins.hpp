#pragma once

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

/// Counts the trips that repeat another in route, stops and times, and with `skip` leaves them out.
/// Of two, one that is linked stays. All links are undone, since the trips' positions change.
void settle_twins(bool skip, Timetable& timetable);

}  // namespace runcut::gtfs
