// The time that a feed has a bus stand at the two ends of a trip.
//
// A plan counts a trip from its first departure to its last arrival, but readers of GTFS count from
// the first arrival to the last departure. In a new block those two outer times can overlap.
#pragma once

#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

struct Dwell {
  Seconds before = 0;  ///< From the first arrival to the first departure.
  Seconds after = 0;   ///< From the last arrival to the last departure.
  bool operator==(const Dwell&) const = default;
};

/// What a block holds: in GTFS only trips, in TODS the empty running too.
enum class BlockContent { trips, trips_and_empty_running };

/// Shortens the dwells, which are as Problem::trips, just so far that nothing in a block overlaps.
[[nodiscard]] std::vector<Dwell> trim_dwells(const Plan& plan, std::vector<Dwell> dwells,
                                             BlockContent content);

}  // namespace runcut::output
