#pragma once

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

/// Counts the trips that repeat another in route, stops and times, and with `skip` leaves them out.
/// No trip may be linked yet.
void settle_twins(bool skip, Timetable& timetable);

}  // namespace runcut::gtfs
