// Which stops are at the station that the feed gives them.
#pragma once

#include <optional>
#include <vector>

#include "gtfs/timetable.hpp"

namespace runcut::config {

struct Stations {
  /// By stop. Nothing if it has no parent_station, or one that is not listed or that the positions
  /// and the trips belie. The stops of one station lie within widest_station_metres of each other.
  std::vector<std::optional<gtfs::StopIndex>> of_stop;
  std::vector<bool> called_at;  ///< By stop: whether a trip of the day calls there.
};

[[nodiscard]] Stations stations_of(const gtfs::Timetable& timetable);

}  // namespace runcut::config
