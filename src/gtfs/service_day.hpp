// Choosing the day to plan.
#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "gtfs/calendar.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

/// How many of the wanted trips each service runs.
using ServiceLoad = std::map<const Service*, std::int64_t>;

/// The stated day, else the busiest ordinary weekday; nothing if no day has a trip. Throws
/// InputError if the stated day has none and another has.
[[nodiscard]] std::optional<Day> choose_day(const ServiceLoad& load, const Selection& selection,
                                            Source& source);

}  // namespace runcut::gtfs
