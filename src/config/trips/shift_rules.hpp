#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Sets Problem::shift, with the timetable's own ids. Warns of keys that have no effect. Throws
/// InputError on a route or a trip that the timetable has on no day.
void settle_shifts(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

}  // namespace runcut::config
