// The changes that put a plan's blocks and shifts into its feed, for the planned date alone.
//
// A trip has one block_id for all its dates. So a planned trip keeps its id and moves to a service
// of that one date, and a copy with the agency's block runs on its other dates. A headway template
// is its own copy: it loses the planned date to one explicit trip for each departure.
#pragma once

#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "output/gtfs/feed_table.hpp"
#include "output/plan/plan.hpp"
#include "output/wording/names.hpp"

namespace runcut::output {

struct Reblocking {
  /// The service of the planned date. Every new id holds it, and no id of the feed does.
  std::string tag;
  std::vector<std::string> trip_ids;             ///< As Problem::trips.
  std::map<std::string, RewrittenTable> tables;  ///< By file name.
  std::size_t dropped_links = 0;                 ///< Of transfers.txt, on the planned date.
  std::size_t overnight_links = 0;  ///< Kept, between the planned date and the one before or after.
  std::vector<std::string> gtfs_remarks;
  std::vector<std::string> tods_remarks;
  Ids unplanned_blocks;  ///< Of the trips that run on the planned date and are not planned.

  /// An id that the feed does not have.
  [[nodiscard]] std::string new_id(const PlannedBlock& block) const {
    return tag + "-" + as_id(block.name);
  }
  [[nodiscard]] std::string block_id(const PlannedBlock& block) const {
    return block.kept ? as_id(block.name) : new_id(block);
  }
};

/// The plan must run every trip once. Throws InputError if the feed cannot be read.
[[nodiscard]] Reblocking reblock(const Plan& plan, const SourceFeed& feed,
                                 std::chrono::year_month_day date);

}  // namespace runcut::output
