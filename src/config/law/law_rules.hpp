// The law that a rules file states.
#pragma once

#include "config/rules/rules.hpp"
#include "runcut/problem.hpp"

namespace runcut::config {

/// Throws InputError on a table that lacks a key, or whose keys contradict each other. Warns of
/// keys that have no effect, whatever the timetable.
void require_whole_law(Rules& rules);

/// Gives the law to a problem whose duty types are settled, and warns of what cannot work on its
/// timetable. Throws InputError on an unknown type, and on more law than a type can have.
void settle_law(const Rules& rules, Problem& problem);

/// Names the trips in which every duty type would pass a stretch before drivers can change.
void warn_of_unlawful_trips(Problem& problem);

}  // namespace runcut::config
