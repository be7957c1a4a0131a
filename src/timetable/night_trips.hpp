#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "timetable/timetable.hpp"

namespace runcut::timetable {

/// How many of the first trips seem to end the day rather than begin it, as if 00:05 were written
/// for 24:05: they lie far closer to the last trips than to the rest of the morning.
[[nodiscard]] std::size_t trips_of_the_night(std::span<const Journey* const> by_departure);

/// Those of a table, and those that the order of its `rows` shows to be such. The result is by
/// departure.
[[nodiscard]] std::vector<const Journey*> likely_night_trips(const std::vector<Journey>& rows);

/// Whether a call at `time` is the one after `before`, as 0:10 may be after 23:50.
[[nodiscard]] bool follows_over_midnight(Seconds before, Seconds time);

/// How many of a timetable's last rows go on from its evening, with times that start again at 0:00.
[[nodiscard]] std::size_t rows_after_midnight(std::span<const Journey> rows);

}  // namespace runcut::timetable
