// Trips that carry nobody, such as the agency's own runs to and from its garage.
#pragma once

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

/// Leaves them out and counts them, unless the selection keeps them. Call it before trips are
/// linked. Throws InputError if no trip is left.
void settle_non_revenue(const Selection& selection, Timetable& timetable);

}  // namespace runcut::gtfs
