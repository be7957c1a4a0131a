#include "tables/trip_list.hpp"

#include <fmt/core.h>

#include <utility>

#include "notes/notes.hpp"
#include "tables/plain_table.hpp"
#include "text/cell_values.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

std::vector<std::string> list_columns() {
  return {"trip", "route", "from", "departure", "to", "arrival"};
}

class TripListReader {
 public:
  TripListReader(text::Input input, const ColumnRules& column_rules, TripRows& trips)
      : trips_(trips),
        table_(std::move(input), list_columns()),
        columns_(table_, column_rules, own_columns()) {}

  void read() {
    notes::note_unknown_columns(table_, columns_.known(), trips_.timetable.source);
    TripIds ids;
    while (table_.next_kept()) {
      add_row(ids.add(table_, trip_));
    }
    trips_.note(table_, times_);
  }

 private:
  [[nodiscard]] std::vector<std::string> own_columns() const {
    std::vector<std::string> columns = list_columns();
    columns.insert(columns.end(), {relief_place_.name, relief_time_.name});
    return columns;
  }

  timetable::StopIndex stop(const text::Column& column) {
    return named_stop(table_, column, trips_.timetable.stops);
  }

  [[nodiscard]] std::string past_midnight() const {
    return fmt::format("After midnight the hours go on counting: write {} for {}.",
                       times_.written(text::minutes_a_day + 20), times_.written(20));
  }

  timetable::Call relief(const Trip& trip) {
    const std::string or_neither =
        fmt::format("or leave both {} and relief_time blank.", relief_place_.name);
    for (const text::Column* column : {&relief_place_, &relief_time_}) {
      if (column->index && table_[*column].empty()) {
        throw table_.error(*column, fmt::format("{} is blank", column->name),
                           "Fill it in, " + or_neither);
      }
    }
    const Seconds time = times_.read(relief_time_);
    if (text::minute_of(time) <= text::minute_of(trip.departs) ||
        text::minute_of(time) >= text::minute_of(trip.arrives)) {
      throw table_.error(
          relief_time_,
          fmt::format("relief_time {} is not within trip {}, from {} to {}", table_[relief_time_],
                      text::quote(trip.id), table_[departure_], table_[arrival_]),
          fmt::format("Write a time after the departure and before the arrival, {}{}", or_neither,
                      trip.arrives > 60 * text::minutes_a_day ? ' ' + past_midnight() : ""));
    }
    return {stop(relief_place_), time - trip.departs, true};
  }

  void add_row(const std::string& id) {
    const std::string& route = first_spelling(table_, route_, trips_.routes);
    Trip trip{.id = id,
              .route = route,
              .departs = times_.read(departure_),
              .arrives = times_.read(arrival_),
              .route_name = route};
    columns_.fill(trip, trips_.blocks);
    if (trip.arrives < trip.departs) {
      throw table_.error(arrival_,
                         fmt::format("trip {} arrives at {}, before it leaves at {}",
                                     text::quote(id), table_[arrival_], table_[departure_]),
                         "Correct the time that is wrong. " + past_midnight());
    }
    timetable::Pattern calls{{stop(from_), 0}};
    if (!table_[relief_place_].empty() || !table_[relief_time_].empty()) {
      calls.push_back(relief(trip));
    }
    calls.push_back({stop(to_), trip.arrives - trip.departs});
    trips_.add(table_, std::move(trip), std::move(calls));
  }

  TripRows& trips_;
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
  TripColumns columns_;
  text::ClockCells times_{table_, trips_.day};
};

}  // namespace

bool is_trip_list(const text::Sheet& sheet) {
  // A timetable with stops across may have the other two, and a column for where a trip goes.
  return text::columns_found(sheet, {"from", "departure", "to", "arrival"}) >= 3 ||
         text::columns_found(sheet, {"trip", "departure", "arrival"}) == 3;
}

void read_trip_list(text::Input input, const ColumnRules& column_rules, TripRows& trips) {
  TripListReader(std::move(input), column_rules, trips).read();
}

}  // namespace runcut::tables
