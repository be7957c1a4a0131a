// What a timetable tells drivers and passengers, and the solver has no use for.
#pragma once

#include <string>
#include <vector>

#include "output/web/report/route_colours.hpp"
#include "runcut/problem.hpp"
#include "text/by_name.hpp"

namespace runcut::output {

struct RouteSign {
  std::string long_name;
  StatedColours colours;
};

struct TimedStop {
  std::string name;
  Minutes time = 0;
};

struct TripSign {
  std::string headsign;          ///< Empty if the feed gives none, and no name for the last stop.
  std::vector<TimedStop> stops;  ///< Between its ends.
};

struct Signage {
  text::ByName<RouteSign> routes;  ///< By Trip::route.
  std::vector<TripSign> trips;     ///< As Problem::trips.
};

/// From the problem's timetable, at the times that its trips now have. It is blank without one.
[[nodiscard]] Signage signage_of(const Problem& problem);

}  // namespace runcut::output
