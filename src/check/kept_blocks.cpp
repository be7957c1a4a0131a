// One bus runs each kept block in order, and does nothing else in its gaps.
#include <fmt/core.h>

#include <utility>

#include "check/audit.hpp"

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

void check_sequel(Audit& audit, const Run& run, const Run* next) {
  const std::vector<Trip>& trips = audit.problem.trips;
  const Trip& trip = trips[run.trip];
  const KeptTrip& kept = audit.layout.kept[run.trip];
  const auto blame = [&](const Run& at, const std::string& clause, Miss miss = {}) {
    audit.blame_row(*at.row, "keep_blocks", clause, miss);
  };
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
