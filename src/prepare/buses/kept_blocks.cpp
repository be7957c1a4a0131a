#include <fmt/core.h>

#include <algorithm>

#include "model/agency_blocks.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "runcut/error.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

InputError no_blocks(const Rules& rules, const Timetable& timetable, const Problem& problem) {
  const char* const column = timetable.is_table() ? "block" : "block_id";
  const bool only_headways = std::ranges::any_of(
      problem.trips, [](const Trip& trip) { return !trip.agency_block.empty(); });
  const Section& section = rules.timetable.section;
  const std::string option = section.has("keep_blocks")
                                 ? fmt::format("keep_blocks {}", section.where("keep_blocks"))
                                 : "--keep-blocks";
  return {timetable.trips_file, 0,
          only_headways
              ? "there are no blocks to keep: only trips that run by headway have a block_id"
              : fmt::format("there are no blocks to keep: no trip of the day has a {}", column),
          only_headways ? fmt::format("Leave out {}.", option)
                        : fmt::format("Fill in the column {}, or leave out {}.", column, option)};
}

void drop_contradicting_links(Problem& problem) {
  notes::Tally dropped;
  for (const TripIndex index : links_against_kept_blocks(problem)) {
    dropped.add(problem.trips[index].id, trip_at(problem, index));
    problem.trips[index].continues_as.reset();
  }
  dropped.warn(problem.source, "dropped-link", "Ignored the link from", "trip",
               "to one that is not next in a kept block");
}

}  // namespace

void settle_kept_blocks(const Rules& rules, const Timetable& timetable, Problem& problem) {
  if (!problem.buses.keep_blocks) {
    return;
  }
  const std::vector<AgencyBlock> blocks = agency_blocks(problem);
  if (blocks.empty()) {
    throw no_blocks(rules, timetable, problem);
  }
  notes::Tally overlapping;
  for (const AgencyBlock& block : blocks) {
    if (block.overlaps) {
      overlapping.add(block.id, trip_at(problem, block.trips.front()));
    }
  }
  overlapping.warn(problem.source, "overlapping-block", "Did not keep", "block",
                   "whose trips overlap in time", "Those trips are planned freely.");
  notes::Tally unblocked;
  for (const Trip& trip : problem.trips) {
    if (trip.agency_block.empty() || !trip.template_id.empty()) {
      unblocked.add(trip.id, trip_at(problem, &trip - problem.trips.data()));
    }
  }
  unblocked.warn(problem.source, "trips-without-block", "Planned", "trip",
                 "freely, for want of a block to keep");
  drop_contradicting_links(problem);
}

}  // namespace runcut::prepare
