#include <fmt/core.h>

#include "model/movement.hpp"
#include "model/shifts.hpp"
#include "notes/notes.hpp"
#include "prepare/drives/steps.hpp"
#include "text/clock.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

std::string described_drive(const Problem& problem, const Trip& first, const Trip& second) {
  const TripPoint& from = first.points.back();
  const TripPoint& to = second.points.front();
  return fmt::format("{}, from {} at {} to {} at {}",
                     first.continues_as ? "after trip " + text::quote(first.id)
                                        : "in block " + text::quote(first.agency_block),
                     text::quote(problem.places[from.place].name), format_clock(from.time),
                     text::quote(problem.places[to.place].name), format_clock(to.time));
}

/// Counts drives of one kind, and describes the one that lacks the most minutes.
class DriveNotes {
 public:
  void add(const Problem& problem, const Trip& first, const Trip& second, Minutes drive) {
    const Minutes lacking = drive - (second.points.front().time - first.points.back().time);
    if (count_++ == 0 || lacking > most_lacking_) {
      most_lacking_ = lacking;
      at_ = trip_at(problem, &first - problem.trips.data());
      instance_ =
          fmt::format("{}, which takes {} min", described_drive(problem, first, second), drive);
    }
  }

  void warn(Source& source, notes::Code code, std::string_view before, std::string_view after,
            std::string_view remedy) const {
    if (count_ > 0) {
      notes::warn(source, code, at_, "{} {} between trips of one bus {} {}. {}", before,
                  text::counted(count_, "drive"), after, notes::instance_of(count_, instance_),
                  remedy);
    }
  }

 private:
  std::size_t count_ = 0;
  Minutes most_lacking_ = 0;
  std::string instance_;
  text::At at_;  ///< Of the trip before that drive.
};

}  // namespace

void settle_tied_drives(const DriveTimes& times, const Timetable& timetable, Problem& problem) {
  const std::vector<Range> shifts = stated_shifts(problem);
  DriveNotes estimated;
  DriveNotes cut;
  for (const auto& [index, next] : Ties(problem).pairs()) {
    const Trip& first = problem.trips[index];
    const Trip& second = problem.trips[next];
    const TripPoint& from = first.points.back();
    const TripPoint& to = second.points.front();
    std::optional<Minutes> drive =
        from.place == to.place ? 0 : deadhead_minutes(problem, from.place, to.place, from.time);
    if (!drive) {
      drive = times.between(from.place, to.place);
      if (!drive) {
        throw timetable.error(
            timetable.journeys[next],
            fmt::format("a bus must drive empty {}, and nothing says how long that takes",
                        described_drive(problem, first, second)),
            "Add a row for that drive and hour to the table of deadheads, or give both places a "
            "[[place]] with lat and lon.");
      }
      // At other times the pair stays forbidden.
      problem.deadheads[{from.place, to.place}].push_back(
          {*drive, from.time + shifts[index].min, from.time + shifts[index].max + 1});
      estimated.add(problem, first, second, *drive);
    }
    if (*drive > to.time - from.time) {
      cut.add(problem, first, second, *drive);
    }
  }
  estimated.warn(problem.source, "estimated-drive", "Estimated", "that the deadheads lack",
                 "Add the rows to replace the estimates.");
  cut.warn(problem.source, "cut-drive", "Cut", "to the time that there is",
           "If a bus needs less time, give that in a table of deadheads.");
}

}  // namespace runcut::prepare
