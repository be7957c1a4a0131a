// Trips that no bus runs in the time given. docs/input.md states the same figures.
#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/paths.hpp"

namespace runcut::config {

/// Warns of trips that are far too fast or too slow, for the distance between their stops or beside
/// the other trips of their route over the same stops. A position in the rules overrides the
/// feed's.
void warn_of_running_times(const Rules& rules, const gtfs::Paths& paths,
                           gtfs::Timetable& timetable);

}  // namespace runcut::config
