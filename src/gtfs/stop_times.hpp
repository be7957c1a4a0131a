#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "gtfs/trips.hpp"

namespace runcut::gtfs {

struct TimedTrip {
  Seconds departs = 0;
  bool revenue = true;  ///< False if nobody may board or alight.
};

/// Fills the timetable's patterns; `ids` names the trip of each. Returns nothing for a trip that
/// cannot be planned and has been warned of.
[[nodiscard]] std::vector<std::optional<TimedTrip>> read_stop_times(
    const Feed& feed, const FeedTrips& trips, const std::vector<std::string_view>& ids,
    Timetable& timetable);

}  // namespace runcut::gtfs
