// Refusing a day with a trip that no garage and vehicle type may run.
#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Throws InputError on a trip, a kept block or linked trips that no garage's buses may run, or
/// only those of garages with no duty type. How many buses there are is left to the solver.
void require_fleets(const Rules& rules, const gtfs::Timetable& timetable, const Problem& problem);

/// Warns of each garage that no bus can leave or return to, or that has no duty type.
void warn_of_idle_garages(const Rules& rules, Problem& problem);

}  // namespace runcut::config
