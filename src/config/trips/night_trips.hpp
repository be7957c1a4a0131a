#pragma once

#include <vector>

#include "gtfs/timetable.hpp"

namespace runcut::config {

/// The trips that start in the small hours and seem to end the day rather than begin it, as if
/// 00:05 were written for 24:05. `rows` are in the order of the table; the result is by departure.
[[nodiscard]] std::vector<const gtfs::Journey*> likely_night_trips(
    const std::vector<gtfs::Journey>& rows);

}  // namespace runcut::config
