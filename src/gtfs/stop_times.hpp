#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "gtfs/trips.hpp"

namespace runcut::gtfs {

/// Fills the timetable's patterns; `ids` names the trip of each. Returns each one's departure, or
/// nothing for a trip that cannot be planned and has been warned of.
[[nodiscard]] std::vector<std::optional<Seconds>> read_stop_times(
    const Feed& feed, const FeedTrips& trips, const std::vector<std::string_view>& ids,
    Timetable& timetable);

}  // namespace runcut::gtfs
