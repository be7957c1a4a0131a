#include <fmt/core.h>

#include <algorithm>

#include "check/audit.hpp"
#include "text/clock.hpp"

namespace runcut::checker {
namespace {

std::string timetabled(const Problem& problem, const Trip& trip) {
  const TripPoint& first = trip.points.front();
  const TripPoint& last = trip.points.back();
  return fmt::format("{} {} to {} {}", problem.places[first.place].name, format_clock(first.time),
                     problem.places[last.place].name, format_clock(last.time));
}

/// Where the drivers of a shared trip change is a matter for check_buses.
void check_run(Audit& audit, const Trip& trip, std::span<const Row> run) {
  const TripPoint& first = trip.points.front();
  const TripPoint& last = trip.points.back();
  if (run.front().from != first.place || run.front()->start != first.time ||
      run.back().to != last.place || run.back()->end != last.time) {
    audit.blame_row(run.front(), "timetable",
                    fmt::format("trip {} is run {} {} to {} {}, but is timetabled {}", trip.id,
                                run.front()->from, format_clock(run.front()->start), run.back()->to,
                                format_clock(run.back()->end), timetabled(audit.problem, trip)));
  }
  for (std::size_t index = 1; index < run.size(); ++index) {
    const Row& row = run[index];
    const bool at_point = std::any_of(trip.points.begin(), trip.points.end(), [&](const auto& at) {
      return row.from == at.place && row->start == at.time;
    });
    if (row.same_piece(run[index - 1]) && (!at_point || run[index - 1].to != row.from)) {
      audit.blame_row(row, "timetable",
                      fmt::format("trip {} is split at {} {}, which is none of its relief points",
                                  trip.id, row->from, format_clock(row->start)));
    }
  }
}

/// A row of no time would let a driver seem to have driven in, or on, and so make a pause of a
/// layover. It is right only for a part of the trip that takes no time.
void check_empty_rows(Audit& audit, const Trip& trip, std::span<const Row> run) {
  auto ahead = trip.points.begin() + 1;
  for (const Row& row : run) {
    const auto reached = std::find_if(ahead, trip.points.end(), [&](const TripPoint& at) {
      return row.to == at.place && row->end == at.time;
    });
    if (reached != trip.points.end()) {
      ahead = reached + 1;
    } else if (row.length() == 0 && run.size() > 1) {
      audit.blame_row(row, "row",
                      fmt::format("the row of {} runs no part of that trip; delete it",
                                  mention(*row.activity)));
    }
  }
}

}  // namespace

void check_trips(Audit& audit) {
  const std::vector<Trip>& trips = audit.problem.trips;
  std::vector<const Row*> first_run(trips.size());
  std::vector<int> runs(trips.size());
  for (const Bus& bus : audit.layout.buses) {
    for (const Block& block : bus.blocks) {
      for (const std::span<const Row> run : block.runs()) {
        const Row& row = run.front();
        if (!row.trip) {
          continue;
        }
        check_run(audit, trips[*row.trip], run);
        check_empty_rows(audit, trips[*row.trip], run);
        const Row*& other = first_run[*row.trip];
        if (++runs[*row.trip] == 1) {
          other = &row;
        } else {
          const std::string driver =
              other->driven ? "duty " + audit.duty_name(*other) + " on " : "";
          audit.blame_row(
              row, "cover",
              fmt::format("trip {} is also run by {}bus {}", row->trip, driver, (*other)->bus),
              {1, runs[*row.trip]});
        }
      }
    }
  }
  for (TripIndex index = 0; index < trips.size(); ++index) {
    if (runs[index] == 0) {
      audit.blame_schedule("cover",
                           fmt::format("Trip {} ({}) is not run.", trips[index].id,
                                       timetabled(audit.problem, trips[index])),
                           {1, 0});
      audit.found.violations.back().trip = trips[index].id;
    }
  }
}

}  // namespace runcut::checker
