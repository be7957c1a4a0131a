// Days that have both bus and trolleybus routes.
#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Under the practical assumptions, gives rules with no vehicle type one for each of the two, and
/// says so. The problem has its trips, links and kept blocks.
void assume_trolleybuses(const gtfs::Timetable& timetable, Rules& rules, Problem& problem);

/// Warns if the rules let any vehicle run both.
void warn_of_mixed_modes(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

}  // namespace runcut::config
