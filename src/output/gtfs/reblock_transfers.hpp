// The part of transfers.txt in re-blocking.
#pragma once

#include <chrono>

#include "output/gtfs/fate.hpp"
#include "output/gtfs/reblock.hpp"

namespace runcut::output {

/// Adds the table to `result`, with each row repeated for the trips that stand for its two on any
/// date. A link of type 4 or 5 overrides block_id, so one within the planned date stays only if the
/// plan follows it.
void reblock_transfers(const Problem& problem, const SourceFeed& feed, const Fates& fates,
                       std::chrono::sys_days date, Reblocking& result);

}  // namespace runcut::output
