// A block's rows in a feed's terms: stops and seconds instead of places and minutes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "output/plan/plan.hpp"

namespace runcut::output {

struct Waypoint {
  std::string_view stop;
  Seconds time = 0;
  bool mid_trip = false;
};

struct Leg {
  Waypoint start;
  Waypoint end;
};

/// One for each row of a block that the checker finds sound; each starts where the last ends.
/// `yard_stops` has a stop id for each garage and lot, by place.
[[nodiscard]] std::vector<Leg> legs_of(const Problem& problem, const PlannedBlock& block,
                                       const std::vector<std::string>& yard_stops);

}  // namespace runcut::output
