#pragma once

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

[[nodiscard]] Stops read_stops(const Feed& feed, Source& source);

/// Throws InputError if a trip starts or ends at a stop whose position cannot be read. Other such
/// stops have no bearing on the plan, and are warned of.
void require_readable_terminals(Timetable& timetable);

}  // namespace runcut::gtfs
