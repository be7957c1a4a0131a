// Trips move no further than they may, and keep their links, their order and their headways.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <tuple>

#include "check/audit.hpp"
#include "check/shift_limits.hpp"

namespace runcut::checker {
namespace {

struct Moved {
  const Row* row = nullptr;    ///< Its first; null if it is not run.
  const Trip* trip = nullptr;  ///< As timetabled.
  Minutes by = 0;
};

/// Of the trips that are timetabled to leave together, the two that move most each way.
struct Departure {
  Moved earliest;
  Moved latest;
};

std::vector<Moved> moved_trips(const Audit& audit) {
  std::vector<Moved> trips(audit.found.shifts.size());
  for (const Bus& bus : audit.layout.buses) {
    for (const Block& block : bus.blocks) {
      for (const Row& row : block.rows) {
        if (row.trip && trips[*row.trip].row == nullptr) {
          trips[*row.trip] = {&row, &audit.timetabled.trips[*row.trip],
                              audit.found.shifts[*row.trip]};
        }
      }
    }
  }
  return trips;
}

std::string how_run(const Moved& moved) {
  return moved.by == 0
             ? "on time"
             : fmt::format("{} min {}", std::abs(moved.by), moved.by < 0 ? "early" : "late");
}

void check_shift_limit(Audit& audit, const ShiftLimits& limits, const Moved& moved) {
  const Trip& trip = *moved.trip;
  const ShiftLimit limit = moved.by < 0 ? limits.earlier(trip) : limits.later(trip);
  if (std::abs(moved.by) > limit.most) {
    const std::string why =
        limit.key == "fixed" ? "[shift] lists it as fixed"
        : limit.key == "routes"
            ? fmt::format("the routes of [shift] do not include {}", trip.route)
            : fmt::format("{}{} is {}", limit.own ? "its own " : "", limit.key, limit.most);
    audit.blame_row(*moved.row, limit.key,
                    fmt::format("trip {} is run {}; {}", trip.id, how_run(moved), why),
                    {limit.most, std::abs(moved.by)});
  }
}

void check_moved_together(Audit& audit, const Moved& first, const Moved& second) {
  if (second.row != nullptr && first.by != second.by) {
    audit.blame_row(*second.row, "linked_trips",
                    fmt::format("trip {} is run {} and trip {} {}, but linked trips move together",
                                first.trip->id, how_run(first), second.trip->id, how_run(second)),
                    {0, std::abs(second.by - first.by)});
  }
}

/// Returns whether it is within the limit.
bool check_headway(Audit& audit, const Moved& first, const Moved& second) {
  const Minutes most = audit.problem.shift.max_headway_change;
  const Minutes change = std::abs(second.by - first.by);
  if (change > most) {
    audit.blame_row(
        *second.row, "max_headway_change",
        fmt::format("trip {} is run {} and trip {} {}, which changes the time between "
                    "them by {} min; max_headway_change is {}",
                    first.trip->id, how_run(first), second.trip->id, how_run(second), change, most),
        {most, change});
  }
  return change <= most;
}

void check_in_a_row(Audit& audit, const Departure& before, const Departure& after) {
  const Moved& first = before.latest;
  const Moved& second = after.earliest;
  if (second.trip->departs + 60 * second.by < first.trip->departs + 60 * first.by) {
    audit.blame_row(*second.row, "order",
                    fmt::format("trip {} is run {} and so leaves before trip {}, which is run {}; "
                                "trips between the same two places keep their order on a route",
                                second.trip->id, how_run(second), first.trip->id, how_run(first)));
  }
  if (check_headway(audit, first, second)) {
    check_headway(audit, before.earliest, after.latest);
  }
}

void check_headways(Audit& audit, const std::vector<Moved>& trips) {
  std::map<std::tuple<std::string_view, PlaceIndex, PlaceIndex>, std::map<Seconds, Departure>>
      lines;
  for (const Moved& moved : trips) {
    if (moved.row != nullptr) {
      const Trip& trip = *moved.trip;
      auto& line = lines[{trip.route, trip.points.front().place, trip.points.back().place}];
      Departure& departure = line.try_emplace(trip.departs, Departure{moved, moved}).first->second;
      departure = {std::ranges::min(departure.earliest, moved, {}, &Moved::by),
                   std::ranges::max(departure.latest, moved, {}, &Moved::by)};
    }
  }
  for (const auto& line : lines) {
    const Departure* before = nullptr;
    for (const auto& [time, departure] : line.second) {
      check_headway(audit, departure.earliest, departure.latest);
      if (before != nullptr) {
        check_in_a_row(audit, *before, departure);
      }
      before = &departure;
    }
  }
}

}  // namespace

void check_shifts(Audit& audit) {
  if (audit.found.shifts.empty()) {
    return;
  }
  const ShiftLimits limits(audit.problem);
  const std::vector<Moved> trips = moved_trips(audit);
  for (const Moved& moved : trips) {
    if (moved.row == nullptr) {
      continue;
    }
    audit.found.shifted_trips += moved.by != 0 ? 1 : 0;
    audit.found.shifted_minutes += std::abs(moved.by);
    check_shift_limit(audit, limits, moved);
    if (const std::optional<TripIndex> next = moved.trip->continues_as) {
      check_moved_together(audit, moved, trips[*next]);
    }
  }
  check_headways(audit, trips);
}

}  // namespace runcut::checker
