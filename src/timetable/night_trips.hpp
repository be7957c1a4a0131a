#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "timetable/timetable.hpp"

namespace runcut::timetable {

/// The trips that start in the small hours and seem to end the day rather than begin it, as if
/// 00:05 were written for 24:05. `rows` are in the order of the table; the result is by departure.
[[nodiscard]] std::vector<const Journey*> likely_night_trips(const std::vector<Journey>& rows);

/// Whether a call at `time` is the one after `before`, as 0:10 may be after 23:50.
[[nodiscard]] bool follows_over_midnight(Seconds before, Seconds time);

/// How many of a timetable's last rows go on from its evening, with times that start again at 0:00.
[[nodiscard]] std::size_t rows_after_midnight(std::span<const Journey> rows);

}  // namespace runcut::timetable
