// The drives between trips that one bus must run: linked trips, and those of a kept block.
#pragma once

#include "config/deadheads/drive_times.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Estimates each such drive that the deadheads lack, for its own minutes alone, and counts those
/// that have to be cut to the time between their trips. Throws InputError on one that cannot be
/// estimated.
void settle_tied_drives(const DriveTimes& times, const gtfs::Timetable& timetable,
                        Problem& problem);

}  // namespace runcut::config
