// The stops between a trip's ends at which its driver watches the time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::output {

/// A row of stop_times.txt that has a time.
struct StopCall {
  std::uint32_t stop = 0;  ///< Stops are numbered from 0.
  Seconds time = 0;
  std::optional<bool> timepoint;
  std::int64_t sequence = 0;
};

struct TripCalls {
  std::size_t route = 0;
  std::vector<StopCall> calls;  ///< In order, with both ends.
  bool partly_timed = false;    ///< The feed gives some of its stops no time.
};

/// For each trip, the feed's timepoints. Where it marks none or all, a few stops spread over the
/// trip, by preference where routes meet; these are the same for all trips that make the same
/// calls.
[[nodiscard]] std::vector<std::vector<StopCall>> timed_stops(const std::vector<TripCalls>& trips);

}  // namespace runcut::output
