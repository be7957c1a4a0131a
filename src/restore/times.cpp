#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "check/layout.hpp"
#include "check/travel.hpp"
#include "model/clock.hpp"
#include "model/movement.hpp"
#include "model/shifts.hpp"
#include "restore/steps.hpp"
#include "runcut/error.hpp"
#include "text/cell_values.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::restore {
namespace {

/// Times whose day is sure.
using Anchors = std::set<Minutes>;

/// Further than this from its neighbours on any day, a time is a mistake and not a night's.
constexpr Minutes furthest_from_anchor = 3 * 60;

Minutes distance_to(const Anchors& anchors, Minutes time) {
  const auto after = anchors.lower_bound(time);
  return std::min(after == anchors.end() ? no_limit : *after - time,
                  after == anchors.begin() ? no_limit : time - *std::prev(after));
}

Minutes on_nearest_day(Minutes time, const Anchors& anchors) {
  if (time < 0 || time >= text::minutes_a_day) {
    return time;
  }
  Minutes nearest = time;
  Minutes least = std::min(distance_to(anchors, time), furthest_from_anchor);
  for (Minutes moved = time - text::minutes_a_day; moved <= limits::span + text::minutes_a_day;
       moved += text::minutes_a_day) {
    if (const Minutes distance = distance_to(anchors, moved); distance < least) {
      least = distance;
      nearest = moved;
    }
  }
  return nearest;
}

/// The timetable's times for a row, unless it may be trips of different days.
Anchors timetabled_times(const Problem& problem, const Candidates& candidates,
                         const Activity& row) {
  Anchors starts;
  Anchors times;
  for (const TripMatch& match : candidates.matches(row)) {
    const std::vector<TripPoint>& points = problem.trips[match.trip].points;
    starts.insert(points[match.first].time + match.shift);
    times.insert({points[match.first].time + match.shift, points[match.last].time + match.shift});
  }
  // A row with one time edited is still its trip's; with neither right, its id may be the mistake.
  if (const auto trips = candidates.trips(row.trip); starts.empty() && trips.size() == 1) {
    for (const TripPoint& point : problem.trips[trips.front()].points) {
      if ((point.time - row.start) % text::minutes_a_day == 0 ||
          (point.time - row.end) % text::minutes_a_day == 0) {
        times.insert(point.time);
      }
    }
  }
  return starts.size() > 1 ? Anchors() : times;
}

/// Moves the row's times, and gives those that are not lost.
Anchors move_to_nearest_day(SavedRow& row, const Anchors& anchors, Changes& changes) {
  Anchors placed;
  const auto move = [&](const SavedTime& saved, Minutes& time) {
    if (saved.form == TimeForm::lost) {
      return;
    }
    Minutes moved = on_nearest_day(time, anchors);
    moved = moved < 0 && row.activity.kind == ActivityKind::trip ? time : moved;
    if (moved != time || saved.form == TimeForm::spreadsheet) {
      changes.add(Field::time, row.line, saved.cell, format_clock(moved));
    }
    placed.insert(time = moved);
  };
  move(row.start, row.activity.start);
  move(row.end, row.activity.end);
  return placed;
}

bool has_lost_time(const SavedRow& row) {
  return row.start.form == TimeForm::lost || row.end.form == TimeForm::lost;
}

/// What the checker will ask of a driver who goes from the garage to a piece at that place and
/// time.
std::optional<Minutes> travel_to_piece(const Problem& problem, PlaceIndex garage, PlaceIndex place,
                                       Minutes time) {
  const Activity first{.start = time, .end = time};
  std::vector<checker::Piece> pieces{{.rows = {{.activity = &first, .from = place, .to = place}}}};
  checker::add_travel(problem, garage, nullptr, pieces);
  return pieces.front().way_out ? std::optional(pieces.front().walk_before) : std::nullopt;
}

/// How long the rules make a walk, a preparation or a pull-out that leads to a trip at `departure`.
std::optional<Minutes> lead_in_length(const Problem& problem, const Activity& row,
                                      Minutes departure) {
  const auto from = std::ranges::find(problem.places, row.from, &Place::name);
  const auto to = std::ranges::find(problem.places, row.to, &Place::name);
  if (from == problem.places.end() || to == problem.places.end()) {
    return std::nullopt;
  }
  switch (row.kind) {
    case ActivityKind::walk:
      return from->kind == PlaceKind::garage
                 ? travel_to_piece(problem, from - problem.places.begin(),
                                   to - problem.places.begin(), departure)
                 : std::nullopt;
    case ActivityKind::prepare:
      return to->prepare;
    case ActivityKind::pull_out:
      return deadhead_minutes(problem, from - problem.places.begin(), to - problem.places.begin(),
                              departure);
    default:
      return std::nullopt;
  }
}

/// That of a trip with a lost time. If it may move, only the row's other time can tell.
std::optional<Minutes> shift_of_row(const Problem& problem, const Trip& trip, Range allowed,
                                    const SavedRow& row) {
  if (allowed.min == allowed.max) {
    return allowed.min;
  }
  if (row.end.form != TimeForm::lost) {
    for (const TripPoint& point : std::span(trip.points).subspan(1)) {
      if (problem.places[point.place].name == row.activity.to &&
          allowed.contains(row.activity.end - point.time)) {
        return row.activity.end - point.time;
      }
    }
  }
  return std::nullopt;
}

/// Takes a trip's lost times from the timetable, where it is at the row's places before midnight.
void look_up_trip_times(const Problem& problem, const std::vector<Range>& shifts, SavedRow& row,
                        Changes& changes) {
  const auto trip = std::ranges::find(problem.trips, row.activity.trip, &Trip::id);
  if (trip == problem.trips.end()) {
    return;
  }
  const std::optional<Minutes> known =
      shift_of_row(problem, *trip, shifts[trip - problem.trips.begin()], row);
  if (!known) {
    return;
  }
  const Minutes shift = *known;
  const auto look_up = [&](SavedTime& saved, Minutes& time, const std::string& place,
                           std::span<const TripPoint> points) {
    const auto fits = [&](const TripPoint& point) {
      return point.time + shift < 0 && problem.places[point.place].name == place;
    };
    if (saved.form == TimeForm::lost && std::ranges::count_if(points, fits) == 1) {
      time = std::ranges::find_if(points, fits)->time + shift;
      saved.form = TimeForm::spreadsheet;
      changes.add(Field::lost_time, row.line, saved.cell, format_clock(time));
    }
  };
  const std::span<const TripPoint> points = trip->points;
  look_up(row.start, row.activity.start, row.activity.from, points.first(points.size() - 1));
  look_up(row.end, row.activity.end, row.activity.to, points.subspan(1));
}

/// `begins` is when the duty's known work does, which the row leads up to.
void work_out_lead_in(const Problem& problem, SavedRow& row, Minutes begins, Changes& changes) {
  Activity& activity = row.activity;
  const bool end_lost = row.end.form == TimeForm::lost;
  const Minutes end = end_lost ? begins : activity.end;
  const auto length = lead_in_length(problem, activity, end);
  if (!length || row.start.form != TimeForm::lost || end - *length >= 0 || (end_lost && end >= 0)) {
    return;
  }
  activity.end = end;
  activity.start = end - *length;
  changes.add(Field::lost_time, row.line, row.start.cell, format_clock(activity.start));
  if (end_lost) {
    changes.add(Field::lost_time, row.line, row.end.cell, format_clock(end));
  }
  row.start.form = row.end.form = TimeForm::spreadsheet;
}

}  // namespace

void restore_days(const Problem& problem, const Candidates& candidates, std::vector<SavedRow>& rows,
                  Changes& changes) {
  std::map<std::pair<std::string, int>, Anchors> of_piece;
  text::ByName<Anchors> of_bus;
  text::ByName<Anchors> of_duty;
  const auto place = [&](SavedRow& row, const Anchors& anchors) {
    Anchors placed = move_to_nearest_day(row, anchors, changes);
    of_duty[row.owner()].insert(placed.begin(), placed.end());
    return placed;
  };
  // Trips follow the timetable, a piece its trips, and walks and breaks the duty's pieces.
  std::vector<SavedRow*> aboard;
  std::vector<SavedRow*> on_foot;
  for (SavedRow& row : rows) {
    const Activity& activity = row.activity;
    const Anchors timetabled = activity.kind == ActivityKind::trip
                                   ? timetabled_times(problem, candidates, activity)
                                   : Anchors();
    if (timetabled.empty()) {
      (checker::on_bus(activity.kind) ? aboard : on_foot).push_back(&row);
      continue;
    }
    for (const Minutes time : place(row, timetabled)) {
      of_piece[{row.owner(), activity.piece}].insert(time);
      of_bus[activity.bus].insert(time);
    }
  }
  for (SavedRow* row : aboard) {
    const auto piece = of_piece.find({row->owner(), row->activity.piece});
    place(*row, piece != of_piece.end() ? piece->second : of_bus[row->activity.bus]);
  }
  for (SavedRow* row : on_foot) {
    move_to_nearest_day(*row, of_duty[row->owner()], changes);
  }
}

void restore_lost_times(const Problem& problem, SavedSchedule& saved, Changes& changes) {
  const std::vector<Range> shifts = stated_shifts(problem);
  for (SavedRow& row : saved.rows) {
    if (row.activity.kind == ActivityKind::trip && has_lost_time(row)) {
      look_up_trip_times(problem, shifts, row, changes);
    }
  }
  for (const ActivityKind kind :
       {ActivityKind::pull_out, ActivityKind::prepare, ActivityKind::walk}) {
    text::ByName<Minutes> begins;
    for (const SavedRow& row : saved.rows) {
      Minutes& earliest = begins.try_emplace(row.owner(), no_limit).first->second;
      if (!has_lost_time(row) && checker::on_bus(row.activity.kind)) {
        earliest = std::min(earliest, row.activity.start);
      }
    }
    for (SavedRow& row : saved.rows) {
      if (row.activity.kind == kind && has_lost_time(row)) {
        work_out_lead_in(problem, row, begins[row.owner()], changes);
      }
    }
  }
  if (const auto row = std::ranges::find_if(saved.rows, has_lost_time); row != saved.rows.end()) {
    const bool start = row->start.form == TimeForm::lost;
    throw InputError(
        saved.file, row->line,
        fmt::format("{} is {}: a spreadsheet has lost this time", start ? "start" : "end",
                    text::quote((start ? row->start : row->end).cell)),
        "Set the column to text, and write the time again, such as 06:05, 25:10 or "
        "-00:10.");
  }
}

}  // namespace runcut::restore
