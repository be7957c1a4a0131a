#pragma once

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

[[nodiscard]] Stops read_stops(const Feed& feed, Source& source);

}  // namespace runcut::gtfs
