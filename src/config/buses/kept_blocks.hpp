// What keeping a timetable's own blocks asks of it. Nothing here acts unless they are kept.
#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Warns of the trips that are planned freely, and drops each link that contradicts a kept block.
/// Throws InputError if there is no block to keep.
void settle_kept_blocks(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

}  // namespace runcut::config
