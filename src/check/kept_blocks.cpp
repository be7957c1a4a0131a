// One bus runs each kept block in order, and does nothing else in its gaps.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "check/audit.hpp"
#include "check/travel.hpp"

namespace runcut::checker {
namespace {

struct Run {
  const Row* row = nullptr;
  TripIndex trip = 0;
  bool pulls_out = false;  ///< It is the first of its block.
};

std::vector<Run> runs_of(const Bus& bus) {
  std::vector<Run> runs;
  for (const Block& block : bus.blocks) {
    bool first = true;
    for (const std::span<const Row> run : block.runs()) {
      if (const std::optional<TripIndex> trip = run.front().trip) {
        runs.push_back({&run.front(), *trip, std::exchange(first, false)});
      }
    }
  }
  return runs;
}

/// A kept block may have less time for a drive than it takes, but no less than it was timetabled.
/// That holds also where the bus pulls in instead.
void check_time_between(Audit& audit, const Run& run, const Run& next) {
  const auto gap_in = [&](const Problem& problem) {
    return problem.trips[next.trip].points.front().time -
           problem.trips[run.trip].points.back().time;
  };
  const Trip& first = audit.problem.trips[run.trip];
  const Trip& second = audit.problem.trips[next.trip];
  const Minutes gap = gap_in(audit.problem);
  // A bus that stays out with no drive is named by check_empty_running.
  const Minutes drive = drive_between(audit.problem, first, second).value_or(0);
  if (const Minutes least = std::min(drive, gap_in(audit.timetabled)); gap < least) {
    audit.blame_row(*next.row, "keep_blocks",
                    fmt::format("the shifts leave {} min between trips {} and {} of a kept block, "
                                "which needs {}",
                                gap, first.id, second.id, least),
                    {least, gap});
  } else if (const Seconds exact = second.departs - first.arrives; exact < 0) {
    audit.blame_row(
        *next.row, "keep_blocks",
        fmt::format("with the shifts, trip {} of a kept block leaves {} s before trip {} arrives",
                    second.id, -exact, first.id),
        {0, exact / 60.0});
  }
}

void check_sequel(Audit& audit, const Run& run, const Run* next) {
  const std::vector<Trip>& trips = audit.problem.trips;
  const Trip& trip = trips[run.trip];
  const KeptTrip& kept = audit.layout.kept[run.trip];
  const auto blame = [&](const Run& at, const std::string& clause, Miss miss = {}) {
    audit.blame_row(*at.row, "keep_blocks", clause, miss);
  };
  if (next != nullptr && kept.next == next->trip && !trip.continues_as) {
    check_time_between(audit, run, *next);
  }
  if (kept.next && (next == nullptr || next->trip != *kept.next)) {
    blame(run, fmt::format("trip {} is not followed by trip {}, as it is in block {}", trip.id,
                           trips[*kept.next].id, trip.agency_block));
  } else if (kept.next && next->pulls_out) {
    const Minutes gap = trips[next->trip].points.front().time - trip.points.back().time;
    if (const Minutes most = audit.problem.buses.layover.max; gap <= most) {
      blame(*next,
            fmt::format("block {} pulls in during the {} min after trip {}; that takes a gap of "
                        "over max_layover, which is {}",
                        trip.agency_block, gap, trip.id, most),
            {most + 1, gap});
    }
  } else if (!kept.next && next != nullptr && !next->pulls_out &&
             (kept.kept || audit.layout.kept[next->trip].kept)) {
    blame(*next,
          fmt::format("trip {} follows trip {} with no pull-in, but block {} is kept as it is",
                      trips[next->trip].id, trip.id,
                      (kept.kept ? trip : trips[next->trip]).agency_block));
  }
}

}  // namespace

void check_kept_blocks(Audit& audit) {
  for (const Bus& bus : audit.layout.buses) {
    const std::vector<Run> runs =
        audit.problem.buses.keep_blocks ? runs_of(bus) : std::vector<Run>();
    for (std::size_t index = 0; index < runs.size(); ++index) {
      check_sequel(audit, runs[index], index + 1 < runs.size() ? &runs[index + 1] : nullptr);
    }
  }
}

}  // namespace runcut::checker
