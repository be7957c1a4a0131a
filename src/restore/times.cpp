#include <algorithm>
#include <iterator>
#include <map>
#include <set>

#include "check/layout.hpp"
#include "restore/steps.hpp"
#include "restore/timetabled.hpp"
#include "text/cell_values.hpp"
#include "text/clock.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"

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

/// Moves the row's times, and gives them.
Anchors move_to_nearest_day(SavedRow& row, const Anchors& anchors, Changes& changes) {
  const auto move = [&](const std::string& cell, Minutes& time) {
    Minutes moved = on_nearest_day(time, anchors);
    moved = moved < 0 && row.activity.kind == ActivityKind::trip ? time : moved;
    if (moved != time || !text::parse_clock(cell)) {
      changes.add("time", row.line, cell, format_clock(moved));
    }
    return time = moved;
  };
  return {move(row.start, row.activity.start), move(row.end, row.activity.end)};
}

}  // namespace

void restore_days(const Problem& problem, std::vector<SavedRow>& rows, Changes& changes) {
  const Timetabled timetable(problem);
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
    // A row with one time edited is still its trip's; with neither right, its id may be wrong.
    Anchors timetabled;
    for (const std::optional<Minutes> time : {timetable.start(activity), timetable.end(activity)}) {
      if (time) {
        timetabled.insert(*time);
      }
    }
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

}  // namespace runcut::restore
