// The drives that are estimated although they are long. Each function gives a row only to a pair
// that has none, and returns how many it gave.
#pragma once

#include <cstddef>

#include "config/deadheads/drive_times.hpp"

namespace runcut::config {

/// Those between the trips of a kept block, and with `links` those between linked trips.
std::size_t estimate_tied_drives(const DriveTimes& times, bool links, Problem& problem);

/// Those that take a bus from where its route has no more work for it to where a route lacks one,
/// as back from a trip that runs only with the peak. The most useful come first, as long as the
/// network gains few connections by them.
std::size_t estimate_needed_drives(const DriveTimes& times, Problem& problem);

}  // namespace runcut::config
