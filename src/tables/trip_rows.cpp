#include "tables/trip_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "notes/notes.hpp"
#include "tables/plain_table.hpp"
#include "text/cell_values.hpp"
#include "text/cells.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "timetable/night_trips.hpp"

namespace runcut::tables {
namespace {

std::string table_name(const timetable::Journey& row) {
  return std::filesystem::path(row.file).filename().string();
}

/// Trips may be numbered from 1 on each sheet. One that is the same on two is a copy, or another
/// day's.
void tell_ids_apart(TripRows& trips) {
  const timetable::Timetable& timetable = trips.timetable;
  const auto run = [&](const timetable::Journey& row) {
    const timetable::Pattern& calls = timetable.patterns[row.pattern];
    return std::tuple(std::string_view(row.trip.route), calls.front().stop, calls.back().stop);
  };
  text::ByName<std::vector<const timetable::Journey*>> by_id;
  const timetable::Journey* repeated = nullptr;
  for (const timetable::Journey& row : trips.rows) {
    std::vector<const timetable::Journey*>& earlier = by_id[row.trip.id];
    for (const timetable::Journey* other : earlier) {
      if (other->file == row.file || run(*other) == run(row)) {
        throw timetable.error(
            row,
            fmt::format("trip {} is also on line {} of {}", text::quote(row.trip.id), other->line,
                        table_name(*other)),
            "Give each trip one row and a name of its own. If a sheet is a copy or is for another "
            "day, hide it.");
      }
      repeated = repeated != nullptr ? repeated : &row;
    }
    earlier.push_back(&row);
  }
  if (repeated == nullptr) {
    return;
  }
  const std::size_t file_size = timetable.trips_file.native().size();
  for (timetable::Journey& row : trips.rows) {
    if (by_id.at(row.trip.id).size() > 1) {
      row.trip.id = fmt::format("{}:{}", row.file.substr(file_size + 1), row.trip.id);
    }
  }
  notes::assume(trips.timetable.source,
                "A trip whose name is on several sheets takes its sheet's name too, as {} does.",
                text::quote(repeated->trip.id));
}

void move_night_trips(TripRows& trips) {
  const std::vector<const timetable::Journey*> night = likely_night_trips(trips.rows);
  if (night.empty()) {
    return;
  }
  const timetable::Journey& first = *night.front();
  notes::assume(
      trips.timetable.source,
      "The day ends with {} that {} has just after midnight {}. For the start of the day, set "
      "timetable.night_trips to start.",
      text::counted(night.size(), "trip"), table_name(first),
      notes::instance_of(
          night.size(),
          fmt::format("{} on line {}, taken as {}", text::quote(first.trip.id), first.line,
                      text::written_clock(text::minute_of(first.trip.departs) + text::minutes_a_day,
                                          trips.without_colon))));
  for (const timetable::Journey* row : night) {
    Trip& trip = trips.rows[row - trips.rows.data()].trip;
    trip.departs += text::seconds_a_day;
    trip.arrives += text::seconds_a_day;
  }
}

}  // namespace

TripRows::TripRows(const std::filesystem::path& file) {
  timetable.trips_file = timetable.stops.file = file;
}

void TripRows::add(const text::Table& table, Trip trip, timetable::Pattern calls) {
  rows.push_back({.trip = std::move(trip),
                  .pattern = timetable.patterns.size(),
                  .line = table.line(),
                  .file = table.file()});
  timetable.patterns.push_back(std::move(calls));
}

void TripRows::note(const text::Table& table, const text::ClockCells& times) {
  notes::note_times(times, timetable.source);
  notes::note_repairs(table, timetable.source);
  day = times.day();
  without_colon = times.without_colon();
}

const std::string& TripIds::add(const text::Table& table, const text::Column& column) {
  const auto [first, fresh] =
      lines_.emplace(text::unguard_formula(table.name(column)), table.line());
  if (!fresh) {
    throw table.error(
        column, fmt::format("trip {} is also on line {}", text::quote(first->first), first->second),
        fmt::format(
            "Give each trip one row and a name of its own.{}",
            text::may_hide_several(first->first)
                ? " A spreadsheet saves different ids like this, unless their column is text."
                : ""));
  }
  return first->first;
}

timetable::Timetable into_timetable(TripRows trips, const timetable::Selection& selection) {
  timetable::Timetable& timetable = trips.timetable;
  if (trips.rows.empty()) {
    throw InputError(timetable.trips_file, 0, "this table has no trips",
                     "Write a row for each under the header trip,route,from,departure,to,arrival.");
  }

  if (!trips.titled_routes.empty()) {
    notes::assume(timetable.source,
                  "With no column Route, a timetable's title or name gives its route: {}.",
                  text::list(trips.titled_routes));
  }
  if (!trips.past_midnight.empty()) {
    notes::assume(timetable.source,
                  "Early times that follow the evening's are on the next day: {}.",
                  trips.past_midnight);
  }
  tell_ids_apart(trips);
  keep_chosen_routes(trips.rows, selection, timetable);
  if (selection.doubtful.night_trips != timetable::NightTrips::start) {
    move_night_trips(trips);
  }
  for (timetable::Journey& row : trips.rows) {
    timetable::add_journey(timetable, std::move(row));
  }
  timetable::sort_journeys(timetable);
  if (std::ranges::any_of(trips.blocks, [](const auto& block) { return !block.first.empty(); })) {
    timetable::count_agency_buses(timetable);
  }
  timetable.source.date = selection.date;
  return std::move(timetable);
}

}  // namespace runcut::tables
