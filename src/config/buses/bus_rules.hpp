// The rules on layovers and interlining, with their places and routes found in the timetable.
#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Sets Problem::buses, once it has its places and trips. A `[[layover]]` of several routes becomes
/// a rule for each. Throws InputError on an unknown place or route.
void settle_bus_rules(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

}  // namespace runcut::config
