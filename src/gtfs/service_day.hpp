// Choosing the day to plan.
#pragma once

#include <cstdint>
#include <map>

#include "gtfs/calendar.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

/// How many of the wanted trips each service runs.
using ServiceLoad = std::map<const Service*, std::int64_t>;

/// The stated day, else the busiest ordinary weekday. Throws InputError if it has no trips.
[[nodiscard]] Day choose_day(const ServiceLoad& load, const Selection& selection, Source& source);

}  // namespace runcut::gtfs
