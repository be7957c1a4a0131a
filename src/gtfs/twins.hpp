#pragma once

#include "gtfs/paths.hpp"

namespace runcut::gtfs {

/// Warns of passenger trips with the route, stops, departure and arrival of another. They stay in
/// the plan, because a second bus may be meant.
void warn_of_twins(const Paths& paths, Timetable& timetable);

}  // namespace runcut::gtfs
