#include "harness/line_plan.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "harness/line_shape.hpp"

namespace runcut::bench {
namespace {

struct Shift {
  const char* type;
  Range start;  ///< Inside the type's earliest start and latest end, whatever the work.
  bool split;
};

constexpr Shift early_shift{"AM", {5 * 60, 8 * 60 + 30}, false};
constexpr Shift late_shift{"PM", {12 * 60 + 30, 16 * 60 + 30}, false};
constexpr Shift split_shift{"2PCE", {7 * 60, 11 * 60 + 30}, true};
constexpr std::array shift_cycle{early_shift, late_shift,  split_shift, early_shift,
                                 late_shift,  split_shift, split_shift};

/// Appends rows that touch in time and place.
struct DutyDraft {
  Duty duty;
  Minutes time = 0;
  std::string place = "Garage";
  int piece = 1;

  void add(ActivityKind kind, const std::string& to, Minutes minutes) {
    duty.activities.push_back({kind, piece, duty.name, "", place, to, time, time + minutes});
    place = to;
    time += minutes;
  }
  void stay(ActivityKind kind, Minutes minutes) { add(kind, std::string(place), minutes); }
};

class LinePlanner {
 public:
  explicit LinePlanner(std::uint64_t seed) : random_(seed), phase_(draw({0, 999})) {}

  /// Of some legal drafts, the one whose departures fall furthest from those planned so far, which
  /// evens out the headways.
  Duty next_duty(int index, int trips) {
    const Shift& shift = shift_cycle[index % shift_cycle.size()];
    // Steps of the golden ratio spread any number of starts evenly.
    const Minutes start = shift.start.min + (shift.start.max - shift.start.min) *
                                                ((phase_ + 618 * index) % 1000) / 1000;
    Duty best;
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    for (int legal = 0; legal < 24;) {
      DutyDraft draft{{std::to_string(index + 1), shift.type}, start};
      if (shift.split ? draft_split(draft, trips) : draft_straight(draft, trips)) {
        ++legal;
        if (const std::int64_t crowd = crowding(draft.duty); crowd < least) {
          least = crowd;
          best = draft.duty;
        }
      }
    }
    record(best);
    return best;
  }

 private:
  // The standard distributions differ between libraries, and a seed must give one line everywhere.
  Minutes draw(Range range) {
    return range.min + static_cast<Minutes>(random_() % (range.max - range.min + 1));
  }

  void drive(DutyDraft& draft, int trips) {
    const Range layover{line::layover.min, draw(line::layover)};
    for (int trip = 0; trip < trips; ++trip) {
      if (trip > 0) {
        draft.stay(ActivityKind::layover, draw(layover));
      }
      draft.add(ActivityKind::trip, draft.place == "A" ? "B" : "A",
                2 * line::half_trip(draft.time));
    }
  }

  static void leave_garage(DutyDraft& draft, char terminal) {
    // The drive is looked up at the trip's departure; an early bus leaves later to make that so.
    const Minutes departure =
        draft.time + line::garage_prepare + line::garage_drive(terminal, line::daytime.min);
    const Minutes minutes = line::garage_drive(terminal, departure);
    draft.time = departure - minutes - line::garage_prepare;
    draft.stay(ActivityKind::prepare, line::garage_prepare);
    draft.add(ActivityKind::pull_out, {terminal}, minutes);
  }

  static void enter_garage(DutyDraft& draft) {
    draft.add(ActivityKind::pull_in, "Garage", line::garage_drive(draft.place[0], draft.time));
    draft.stay(ActivityKind::prepare, line::garage_prepare);
  }

  bool draft_straight(DutyDraft& draft, int trips) {
    leave_garage(draft, draw({0, 2}) == 0 ? 'B' : 'A');
    drive(draft, trips);
    enter_garage(draft);
    return line::straight_work.contains(draft.time - draft.duty.activities.front().start);
  }

  /// The bus waits out the break in the lot, so the first piece must end at A.
  bool draft_split(DutyDraft& draft, int trips) {
    const int first_trips = draw({3, trips - 3});
    leave_garage(draft, first_trips % 2 == 0 ? 'A' : 'B');
    drive(draft, first_trips);
    draft.add(ActivityKind::pull_in, "Lot", line::lot_drive);
    draft.stay(ActivityKind::prepare, line::lot_prepare);
    const Minutes first = draft.time - draft.duty.activities.front().start;

    const Minutes rest_start = draft.time + line::walk;
    const Minutes rest_end = rest_start + draw({line::min_break, 120});
    draft.time = rest_end + line::walk;
    draft.piece = 2;
    draft.stay(ActivityKind::prepare, line::lot_prepare);
    draft.add(ActivityKind::pull_out, "A", line::lot_drive);
    drive(draft, trips - first_trips);
    enter_garage(draft);
    const Minutes second = draft.time - rest_end - line::walk;
    return line::break_window.contains(rest_start) && line::break_window.contains(rest_end) &&
           line::split_piece.contains(first) && line::split_piece.contains(second) &&
           line::split_work.contains(first + second);
  }

  std::int64_t& crowd_at(const Activity& trip, Minutes time) {
    return crowd_.at(2 * time + (trip.from == "A" ? 0 : 1));
  }

  std::int64_t crowding(const Duty& duty) {
    std::int64_t total = 0;
    for (const Activity& row : duty.activities) {
      total += row.kind == ActivityKind::trip ? crowd_at(row, row.start) : 0;
    }
    return total;
  }

  void record(const Duty& duty) {
    for (const Activity& row : duty.activities) {
      if (row.kind == ActivityKind::trip) {
        for (Minutes apart = -30; apart <= 30; ++apart) {
          crowd_at(row, row.start + apart) += 1000 / (1 + apart * apart);
        }
      }
    }
  }

  std::mt19937_64 random_;
  int phase_;
  /// By minute and terminal, how near the planned departures are.
  std::vector<std::int64_t> crowd_ = std::vector<std::int64_t>(2 * 26 * 60);
};

/// In order of departure, so that the names give away nothing of the duties.
void name_trips(Schedule& schedule) {
  std::vector<Activity*> trips;
  for (Duty& duty : schedule.duties) {
    for (Activity& row : duty.activities) {
      if (row.kind == ActivityKind::trip) {
        trips.push_back(&row);
      }
    }
  }
  std::stable_sort(trips.begin(), trips.end(),
                   [](const Activity* a, const Activity* b) { return a->start < b->start; });
  for (std::size_t index = 0; index < trips.size(); ++index) {
    trips[index]->trip = trips[index]->from + trips[index]->to + std::to_string(index + 1);
  }
}

}  // namespace

Schedule plan_line(std::size_t trips, std::uint64_t seed) {
  if (trips < fewest_line_trips) {
    throw std::invalid_argument("a line needs at least 56 trips");
  }
  const int duties = static_cast<int>((trips + 8) / 9);
  const int short_duties = 9 * duties - static_cast<int>(trips);
  LinePlanner planner(seed);
  Schedule schedule;
  for (int index = 0; index < duties; ++index) {
    schedule.duties.push_back(planner.next_duty(index, index < short_duties ? 8 : 9));
  }
  name_trips(schedule);
  return schedule;
}

}  // namespace runcut::bench
