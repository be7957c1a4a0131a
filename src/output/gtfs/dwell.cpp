#include "output/gtfs/dwell.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "output/gtfs/legs.hpp"

namespace runcut::output {
namespace {

struct Drive {
  Seconds start = 0;
  Seconds end = 0;
  std::optional<TripIndex> trip;
};

std::vector<Drive> drives_of(const Problem& problem, const PlannedBlock& block,
                             const std::vector<Leg>& legs, BlockContent content) {
  std::vector<Drive> drives;
  for (std::size_t index = 0; index < block.rows.size(); ++index) {
    const Row& row = block.rows[index];
    if (row.trip && (drives.empty() || drives.back().trip != row.trip)) {
      const Trip& trip = problem.trips[*row.trip];
      drives.push_back({trip.departs, trip.arrives, row.trip});
    } else if (runs_empty(row->kind) && content == BlockContent::trips_and_empty_running) {
      drives.push_back({legs[index].start.time, legs[index].end.time});
    }
  }
  return drives;
}

}  // namespace

std::vector<Dwell> trim_dwells(const Plan& plan, std::vector<Dwell> dwells, BlockContent content) {
  const std::vector<std::string> unnamed_yards(plan.problem.places.size());
  const PlannedBlock* previous = nullptr;
  Drive last;
  for (const PlannedBlock& block : plan.blocks) {
    std::vector<Drive> drives =
        drives_of(plan.problem, block, legs_of(plan.problem, block, unnamed_yards), content);
    if (previous != nullptr && block.resumes(*previous)) {
      drives.insert(drives.begin(), last);
    }
    previous = &block;
    last = drives.empty() ? Drive() : drives.back();
    for (std::size_t index = 1; index < drives.size(); ++index) {
      const Drive& earlier = drives[index - 1];
      const Drive& later = drives[index];
      // Passengers board in the time before a departure, so that has the first call on the gap.
      Seconds gap = std::max(0, later.start - earlier.end);
      if (later.trip) {
        Seconds& before = dwells[*later.trip].before;
        before = std::min(before, gap);
        gap -= std::max(0, before);
      }
      if (earlier.trip) {
        Seconds& after = dwells[*earlier.trip].after;
        after = std::min(after, gap);
      }
    }
  }
  return dwells;
}

}  // namespace runcut::output
