#pragma once

#include "gtfs/feed.hpp"
#include "timetable/timetable.hpp"

namespace runcut::gtfs {

/// Throws InputError, also if nothing is left to plan.
[[nodiscard]] timetable::Timetable read_timetable(const Feed& feed,
                                                  const timetable::Selection& selection);

}  // namespace runcut::gtfs
