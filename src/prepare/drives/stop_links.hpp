// How long a feed's buses take from each stop to the next.
#pragma once

#include <vector>

#include "prepare/inputs.hpp"

namespace runcut::prepare {

/// Two stops with positions that some trip calls at one after the other.
struct StopLink {
  StopIndex from = 0;
  StopIndex to = 0;
  double metres = 0;   ///< In a straight line.
  double minutes = 0;  ///< The mean over the day's trips.
};

struct StopLinks {
  std::vector<StopLink> all;   ///< In the order of their stops.
  double minutes_a_metre = 0;  ///< Over all the trips.
};

/// Stops that have no time of their own share the time between their neighbours, by distance. A
/// trip whose speed no bus has is left out.
[[nodiscard]] StopLinks measure_stop_links(const Timetable& timetable);

}  // namespace runcut::prepare
