#include "config/buses/kept_blocks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "gtfs/notes.hpp"
#include "model/agency_blocks.hpp"
#include "model/clock.hpp"
#include "model/movement.hpp"
#include "runcut/error.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

InputError no_blocks(const Rules& rules, const gtfs::Timetable& timetable, const Problem& problem) {
  const char* const column = timetable.source.feed.empty() ? "block" : "block_id";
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
  gtfs::Tally dropped;
  for (const TripIndex index : links_against_kept_blocks(problem)) {
    dropped.add(problem.trips[index].id);
    problem.trips[index].continues_as.reset();
  }
  dropped.warn(problem.source, "Ignored the link from", "trip",
               "to one that is not next in a kept block");
}

/// Counts drives of one kind, and describes the one that lacks the most minutes.
class DriveNotes {
 public:
  void add(const Problem& problem, const Trip& first, const Trip& second,
           std::optional<Minutes> drive) {
    const TripPoint& from = first.points.back();
    const TripPoint& to = second.points.front();
    const Minutes lacking = drive.value_or(0) - (to.time - from.time);
    if (count_++ == 0 || lacking > most_lacking_) {
      most_lacking_ = lacking;
      instance_ =
          fmt::format("in block {}, from {} at {} to {} at {}{}", text::quote(first.agency_block),
                      text::quote(problem.places[from.place].name), format_clock(from.time),
                      text::quote(problem.places[to.place].name), format_clock(to.time),
                      drive ? fmt::format(", which takes {} min", *drive) : "");
    }
  }

  void warn(Source& source, std::string_view before, std::string_view after,
            std::string_view remedy) const {
    if (count_ > 0) {
      source.warnings.push_back(fmt::format("{} {} {} {}. {}", before,
                                            text::counted(count_, "drive"), after,
                                            gtfs::instance_of(count_, instance_), remedy));
    }
  }

 private:
  std::size_t count_ = 0;
  Minutes most_lacking_ = 0;
  std::string instance_;
};

}  // namespace

void settle_kept_blocks(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem) {
  if (!problem.buses.keep_blocks) {
    return;
  }
  const std::vector<AgencyBlock> blocks = agency_blocks(problem);
  if (blocks.empty()) {
    throw no_blocks(rules, timetable, problem);
  }
  gtfs::Tally overlapping;
  for (const AgencyBlock& block : blocks) {
    if (block.overlaps) {
      overlapping.add(block.id);
    }
  }
  overlapping.warn(problem.source, "Did not keep", "block", "whose trips overlap in time",
                   "Those trips are planned freely.");
  gtfs::Tally unblocked;
  for (const Trip& trip : problem.trips) {
    if (trip.agency_block.empty() || !trip.template_id.empty()) {
      unblocked.add(trip.id);
    }
  }
  unblocked.warn(problem.source, "Planned", "trip", "freely, for want of a block to keep");
  drop_contradicting_links(problem);
}

void warn_of_kept_drives(Problem& problem) {
  DriveNotes cut;
  DriveNotes missing;
  for (const AgencyBlock& block : kept_blocks(problem)) {
    for (std::size_t index = 1; index < block.trips.size(); ++index) {
      const Trip& first = problem.trips[block.trips[index - 1]];
      const Trip& second = problem.trips[block.trips[index]];
      const TripPoint& from = first.points.back();
      const TripPoint& to = second.points.front();
      if (from.place == to.place) {
        continue;
      }
      const auto drive = deadhead_minutes(problem, from.place, to.place, from.time);
      if (!drive || *drive > to.time - from.time) {
        (drive ? cut : missing).add(problem, first, second, drive);
      }
    }
  }
  cut.warn(problem.source, "Cut", "of the kept blocks to the time between the trips",
           "If a bus needs less time, give that in a table of deadheads.");
  missing.warn(problem.source, "Gave no time to", "of the kept blocks with no row of deadheads",
               "Add the rows, or set estimate_deadheads = true under [buses].");
}

}  // namespace runcut::config
