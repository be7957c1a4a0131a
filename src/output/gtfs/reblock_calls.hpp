// The part of stop_times.txt in re-blocking.
#pragma once

#include "output/gtfs/fate.hpp"
#include "output/gtfs/reblock.hpp"

namespace runcut::output {

/// Gives each trip its first and last timed call.
void read_trip_ends(const SourceFeed& feed, Fates& fates);

/// Adds the table to `result`, with the times as run, the calls of copies and departures, and with
/// dwells that do not overlap.
void reblock_calls(const Plan& plan, const SourceFeed& feed, const Fates& fates,
                   Reblocking& result);

}  // namespace runcut::output
