// The stops between a trip's ends at which its driver watches the time.
#pragma once

#include <string_view>
#include <vector>

#include "timetable/timetable.hpp"

namespace runcut::output {

struct TripCalls {
  std::string_view route;
  timetable::Pattern calls;
  bool partly_timed = false;  ///< The feed gives some of its stops no time.
};

/// For each trip, the feed's timepoints. Where it marks none or all, a few stops spread over the
/// trip, by preference where routes meet; these are the same for all trips that make the same
/// calls.
[[nodiscard]] std::vector<timetable::Pattern> timed_stops(const std::vector<TripCalls>& trips);

}  // namespace runcut::output
