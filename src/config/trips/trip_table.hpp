#pragma once

#include "gtfs/timetable.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// Reads a plain table of trips. Each place name in it becomes a stop. Throws InputError.
[[nodiscard]] gtfs::Timetable read_trip_table(text::Input input, const gtfs::Selection& selection);

}  // namespace runcut::config
