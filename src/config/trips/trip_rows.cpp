#include "config/trips/trip_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "config/trips/night_trips.hpp"
#include "config/trips/plain_table.hpp"
#include "gtfs/agency.hpp"
#include "gtfs/notes.hpp"
#include "text/cell_values.hpp"
#include "text/cells.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

std::string table_name(const gtfs::Journey& row) {
  return std::filesystem::path(row.sheet).filename().string();
}

/// Trips may be numbered from 1 on each sheet. One that is the same on two is a copy, or another
/// day's.
void tell_ids_apart(TripRows& trips) {
  const gtfs::Timetable& timetable = trips.timetable;
  const auto run = [&](const gtfs::Journey& row) {
    const gtfs::Pattern& calls = timetable.patterns[row.pattern];
    return std::tuple(std::string_view(row.trip.route), calls.front().stop, calls.back().stop);
  };
  text::ByName<std::vector<const gtfs::Journey*>> by_id;
  const gtfs::Journey* repeated = nullptr;
  for (const gtfs::Journey& row : trips.rows) {
    std::vector<const gtfs::Journey*>& earlier = by_id[row.trip.id];
    for (const gtfs::Journey* other : earlier) {
      if (other->sheet == row.sheet || run(*other) == run(row)) {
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
  for (gtfs::Journey& row : trips.rows) {
    if (by_id.at(row.trip.id).size() > 1) {
      row.trip.id = fmt::format("{}:{}", row.sheet.substr(file_size + 1), row.trip.id);
    }
  }
  trips.timetable.source.assumptions.push_back(
      fmt::format("A trip whose name is on several sheets takes its sheet's name too, as {} does.",
                  text::quote(repeated->trip.id)));
}

void note_passing_times(TripRows& trips) {
  gtfs::Timetable& timetable = trips.timetable;
  for (const gtfs::Journey& row : trips.rows) {
    const gtfs::Pattern& calls = timetable.patterns[row.pattern];
    for (std::size_t index = 1; !row.names_relief && index + 1 < calls.size(); ++index) {
      timetable.source.passing_times[row.trip.id].push_back(
          {timetable.stops.all[calls[index].stop].name, calls[index].offset});
    }
  }
}

void move_night_trips(TripRows& trips) {
  const std::vector<const gtfs::Journey*> night = likely_night_trips(trips.rows);
  if (night.empty()) {
    return;
  }
  const gtfs::Journey& first = *night.front();
  trips.timetable.source.assumptions.push_back(fmt::format(
      "The day ends with {} that {} has just after midnight {}. For the start of the day, set "
      "timetable.night_trips to start.",
      text::counted(night.size(), "trip"), table_name(first),
      gtfs::instance_of(
          night.size(),
          fmt::format("{} on line {}, taken as {}", text::quote(first.trip.id), first.line,
                      text::written_clock(text::minute_of(first.trip.departs) + text::minutes_a_day,
                                          trips.without_colon)))));
  for (const gtfs::Journey* row : night) {
    Trip& trip = trips.rows[row - trips.rows.data()].trip;
    trip.departs += text::seconds_a_day;
    trip.arrives += text::seconds_a_day;
  }
}

}  // namespace

TripRows::TripRows(const std::filesystem::path& file) {
  timetable.trips_file = timetable.stops.file = file;
}

void TripRows::add(const text::Table& table, Trip trip, gtfs::Pattern calls) {
  rows.push_back({.trip = std::move(trip),
                  .pattern = timetable.patterns.size(),
                  .line = table.line(),
                  .sheet = table.file()});
  timetable.patterns.push_back(std::move(calls));
}

void TripRows::note(const text::Table& table, const text::ClockCells& times) {
  gtfs::note_times(times, timetable.source);
  gtfs::note_repairs(table, timetable.source);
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

gtfs::Timetable into_timetable(TripRows trips, const gtfs::Selection& selection) {
  gtfs::Timetable& timetable = trips.timetable;
  if (trips.rows.empty()) {
    throw InputError(timetable.trips_file, 0, "this table has no trips",
                     "Write a row for each under the header trip,route,from,departure,to,arrival.");
  }
  std::vector<std::string>& assumptions = timetable.source.assumptions;
  if (!trips.titled_routes.empty()) {
    assumptions.push_back(
        fmt::format("With no column Route, a timetable's title or name gives its route: {}.",
                    text::list(trips.titled_routes)));
  }
  if (!trips.past_midnight.empty()) {
    assumptions.push_back(fmt::format(
        "Early times that follow the evening's are on the next day: {}.", trips.past_midnight));
  }
  tell_ids_apart(trips);
  keep_chosen_routes(trips.rows, selection, timetable);
  note_passing_times(trips);
  if (selection.doubtful.night_trips != gtfs::NightTrips::start) {
    move_night_trips(trips);
  }
  for (gtfs::Journey& row : trips.rows) {
    gtfs::add_journey(timetable, std::move(row));
  }
  gtfs::sort_journeys(timetable);
  if (std::ranges::any_of(trips.blocks, [](const auto& block) { return !block.first.empty(); })) {
    gtfs::count_agency_buses(timetable);
  }
  timetable.source.date = selection.date;
  return std::move(timetable);
}

}  // namespace runcut::config
