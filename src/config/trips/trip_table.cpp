#include "config/trips/trip_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "config/trips/night_trips.hpp"
#include "config/trips/plain_table.hpp"
#include "gtfs/agency.hpp"
#include "gtfs/notes.hpp"
#include "text/cell_values.hpp"
#include "text/cells.hpp"
#include "text/clock_cells.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

class TripTableReader {
 public:
  TripTableReader(text::Input input, const AskedColumns& asked)
      : table_(std::move(input), {"trip", "route", "from", "departure", "to", "arrival"}),
        vehicle_types_(asked.vehicles) {
    timetable_.trips_file = timetable_.stops.file = table_.file();
    if (asked.block) {
      block_ = asked_column("block", "keep_blocks");
    }
    if (!vehicle_types_.empty()) {
      vehicle_ = table_.column(known_.emplace_back("vehicle"));
    }
    if (asked.shifts) {
      earlier_ = table_.column(known_.emplace_back("earlier"));
      later_ = table_.column(known_.emplace_back("later"));
    }
    if (!asked.layover.empty()) {
      layover_ = asked_column(text::fold(asked.layover), "layover_column");
    }
  }

  gtfs::Timetable read(const gtfs::Selection& selection) {
    read_rows();
    if (rows_.empty()) {
      throw InputError(
          table_.file(), 0, "this table has no trips",
          "Write a row for each under the header trip,route,from,departure,to,arrival.");
    }
    keep_chosen_routes(rows_, selection, timetable_);
    warn_of_night_trips();
    for (gtfs::Journey& row : rows_) {
      gtfs::add_journey(timetable_, std::move(row));
    }
    gtfs::sort_journeys(timetable_);
    if (block_.index) {
      gtfs::count_agency_buses(timetable_);
    }
    timetable_.source.date = selection.date;
    return std::move(timetable_);
  }

 private:
  text::Column asked_column(const std::string& name, std::string_view key) {
    if (std::ranges::find(known_, name) != known_.end()) {
      throw InputError(table_.file(), 0,
                       fmt::format("{} asks for the column {}, which holds something else", key,
                                   text::quote(name)),
                       "Give the minutes a column of their own, and name that one.");
    }
    text::Column column = table_.column(name);
    if (!column.index && !table_.header().empty()) {
      const auto near = text::nearest(name, table_.header());
      throw InputError(
          table_.file(), 0,
          fmt::format("this table has no column {}, which {} asks for", text::quote(name), key),
          fmt::format("{}, or do without {}.",
                      near ? fmt::format("If it is {}, rename it. Else add it", text::quote(*near))
                           : "Add the column",
                      key));
    }
    known_.push_back(name);
    return column;
  }

  void read_rows() {
    gtfs::note_unknown_columns(table_, known_, timetable_.source);
    text::ByName<std::size_t> lines;
    while (table_.next_kept()) {
      const auto [first, fresh] =
          lines.emplace(text::unguard_formula(table_.name(trip_)), table_.line());
      if (!fresh) {
        throw table_.error(
            fmt::format("trip {} is also on line {}", text::quote(first->first), first->second),
            fmt::format(
                "Give each trip one row and a name of its own.{}",
                text::may_hide_several(first->first)
                    ? " A spreadsheet saves different ids like this, unless their column is text."
                    : ""));
      }
      add_row(first->first);
    }
    if (const auto assumption = times_.assumption()) {
      timetable_.source.assumptions.push_back(*assumption);
    }
    gtfs::note_encoding(table_, timetable_.source);
  }

  void warn_of_night_trips() {
    const std::vector<const gtfs::Journey*> night = likely_night_trips(rows_);
    if (night.empty()) {
      return;
    }
    constexpr std::size_t most_listed = 4;
    const std::vector<std::string> meant = text::names_of(night, [&](const gtfs::Journey* row) {
      return times_.written(text::minute_of(row->trip.departs) + text::minutes_a_day);
    });
    const bool one = night.size() == 1;
    timetable_.source.warnings.push_back(fmt::format(
        "{} {} just after midnight and {} late trips in {} ({}{} on line {}), but {} planned at "
        "the start of the day. If {} meant as {}, add 24 hours to each of {} times.",
        text::counted(night.size(), "trip"), one ? "starts" : "start", one ? "follows" : "follow",
        table_.file().filename().string(), one ? "" : "such as ",
        text::quote(night.front()->trip.id), night.front()->line, one ? "is" : "are",
        one ? "it is" : "they are", text::list(meant, most_listed), one ? "its" : "their"));
  }

  gtfs::StopIndex stop(const text::Column& column) {
    return named_stop(table_, column, timetable_.stops);
  }

  [[nodiscard]] std::string past_midnight() const {
    return fmt::format("After midnight the hours go on counting: write {} for {}.",
                       times_.written(text::minutes_a_day + 20), times_.written(20));
  }

  gtfs::Call relief(const Trip& trip) {
    const std::string or_neither =
        fmt::format("or leave both {} and relief_time blank.", relief_place_.name);
    for (const text::Column* column : {&relief_place_, &relief_time_}) {
      if (column->index && table_[*column].empty()) {
        throw table_.error(fmt::format("{} is blank", column->name), "Fill it in, " + or_neither);
      }
    }
    const Seconds time = times_.read(relief_time_);
    if (text::minute_of(time) <= text::minute_of(trip.departs) ||
        text::minute_of(time) >= text::minute_of(trip.arrives)) {
      throw table_.error(
          fmt::format("relief_time {} is not within trip {}, from {} to {}", table_[relief_time_],
                      text::quote(trip.id), table_[departure_], table_[arrival_]),
          fmt::format("Write a time after the departure and before the arrival, {}{}", or_neither,
                      trip.arrives > 60 * text::minutes_a_day ? ' ' + past_midnight() : ""));
    }
    return {stop(relief_place_), time - trip.departs};
  }

  /// As the rules spell them, and in their order.
  [[nodiscard]] std::vector<std::string> vehicles(const std::string& trip) const {
    const std::string_view cell = text::unguard_formula(table_.label(vehicle_));
    std::set<std::size_t> types;
    for (std::size_t start = 0; !cell.empty() && start <= cell.size();) {
      const std::size_t end = std::min(cell.find('+', start), cell.size());
      const std::string_view name = text::trim(cell.substr(start, end - start));
      const std::optional<std::size_t> type = vehicle_finder_.find(name);
      if (!type) {
        throw table_.error(
            name.empty() ? fmt::format("vehicle {} of trip {} lacks a name beside a +",
                                       text::quote(cell), text::quote(trip))
                         : fmt::format("unknown vehicle type {} for trip {}", text::quote(name),
                                       text::quote(trip)),
            text::suggest(name, vehicle_types_) +
                " Join several with +, or leave the cell blank for any. A new type needs a "
                "[[vehicle]] in the rules.");
      }
      types.insert(*type);
      start = end + 1;
    }
    return text::names_of(types, [&](std::size_t type) { return vehicle_types_[type]; });
  }

  [[nodiscard]] std::optional<Minutes> own_shift(const text::Column& column) const {
    if (table_[column].empty()) {
      return std::nullopt;
    }
    return static_cast<Minutes>(table_.integer(column, 0, longest_shift));
  }

  void add_row(const std::string& id) {
    const std::string& route = first_spelling(table_, route_, routes_);
    Trip trip{.id = id,
              .route = route,
              .departs = times_.read(departure_),
              .arrives = times_.read(arrival_),
              .route_name = route,
              .agency_block = first_spelling(table_, block_, blocks_),
              .vehicles = vehicles(id),
              .earlier = own_shift(earlier_),
              .later = own_shift(later_)};
    if (!table_[layover_].empty()) {
      trip.min_layover = static_cast<Minutes>(table_.integer(layover_, 0, limits::span));
    }
    if (trip.arrives < trip.departs) {
      throw table_.error(fmt::format("trip {} arrives at {}, before it leaves at {}",
                                     text::quote(id), table_[arrival_], table_[departure_]),
                         "Correct the time that is wrong. " + past_midnight());
    }
    gtfs::Pattern calls{{stop(from_), 0}};
    if (!table_[relief_place_].empty() || !table_[relief_time_].empty()) {
      calls.push_back(relief(trip));
    }
    calls.push_back({stop(to_), trip.arrives - trip.departs});
    rows_.push_back({std::move(trip), timetable_.patterns.size(), table_.line()});
    timetable_.patterns.push_back(std::move(calls));
  }

  text::Table table_;
  text::Column trip_ = table_.column("trip");
  text::Column route_ = table_.column("route");
  text::Column from_ = table_.column("from");
  text::Column departure_ = table_.column("departure");
  text::Column to_ = table_.column("to");
  text::Column arrival_ = table_.column("arrival");
  text::Column relief_place_ =
      table_.column(table_.column("relief").index ? "relief" : "relief_place");
  text::Column relief_time_ = table_.column("relief_time");
  text::Column block_;
  text::Column layover_;
  text::Column vehicle_;
  text::Column earlier_;
  text::Column later_;
  std::vector<std::string> vehicle_types_;
  text::NameFinder vehicle_finder_{vehicle_types_};
  std::vector<std::string> known_{
      "trip", "route", "from", "departure", "to", "arrival", relief_place_.name, "relief_time"};
  text::ClockCells times_{table_};
  text::ByName<std::string> routes_;
  text::ByName<std::string> blocks_;
  std::vector<gtfs::Journey> rows_;
  gtfs::Timetable timetable_;
};

}  // namespace

AskedColumns asked_columns(const Rules& rules) {
  return {rules.timetable.value.keep_blocks, rules.fleet.value.layover_column,
          text::names_of(rules.vehicles, [](const auto& type) { return type.value.name; }),
          rules.has_shift()};
}

gtfs::Timetable read_trip_table(text::Input input, const gtfs::Selection& selection,
                                const AskedColumns& asked) {
  return TripTableReader(std::move(input), asked).read(selection);
}

}  // namespace runcut::config
