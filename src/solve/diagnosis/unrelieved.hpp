// The work that one driver must do in one go, whatever the schedule.
#pragma once

#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// From one point at which a driver can take or leave a bus to the next, within a trip or over
/// trips that are linked or in a kept block.
struct Unrelieved {
  TripIndex first = 0;
  TripIndex last = 0;
  Range hours;
};

[[nodiscard]] std::vector<Unrelieved> unrelieved_parts(const Problem& problem);

}  // namespace runcut
