#include "tables/headway_table.hpp"

#include <fmt/core.h>

#include <iterator>
#include <map>
#include <utility>

#include "notes/notes.hpp"
#include "tables/plain_table.hpp"
#include "text/cell_values.hpp"
#include "text/clock.hpp"
#include "text/clock_cells.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

std::vector<std::string> headway_columns() {
  return {"route", "from", "to", "start", "end", "headway", "running"};
}

class HeadwayTableReader {
 public:
  explicit HeadwayTableReader(text::Input input) : table_(std::move(input), columns_) {
    timetable_.trips_file = timetable_.stops.file = table_.file();
  }

  timetable::Timetable read(const timetable::Selection& selection) {
    notes::note_unknown_columns(table_, columns_, timetable_.source);
    while (table_.next_kept()) {
      add_period();
    }
    if (rows_.empty()) {
      throw InputError(table_.file(), 0, "this table has no headways",
                       "Write a row for each period and direction under the header "
                       "route,from,to,start,end,headway,running.");
    }
    notes::note_times(times_, timetable_.source);
    notes::note_repairs(table_, timetable_.source);
    keep_chosen_routes(rows_, selection, timetable_);
    for (timetable::Journey& row : rows_) {
      timetable::add_journey(timetable_, std::move(row));
    }
    timetable::sort_journeys(timetable_);
    timetable_.source.date = selection.date;
    return std::move(timetable_);
  }

 private:
  struct Period {
    Minutes start = 0;
    Minutes end = 0;
    std::size_t line = 0;
  };

  Minutes whole_minute(const text::Column& column) {
    const Seconds time = times_.read(column);
    if (time % 60 != 0) {
      throw table_.bad_cell(column, "a time in whole minutes, such as 06:05");
    }
    return time / 60;
  }

  Period read_period() {
    const Period period{whole_minute(start_), whole_minute(end_), table_.line()};
    if (period.end <= period.start) {
      throw table_.error(
          end_, fmt::format("end {} is not after start {}", table_[end_], table_[start_]),
          fmt::format("Write a later end: the last trip leaves before it. After midnight the hours "
                      "go on counting: write {} for {}.",
                      times_.written(text::minutes_a_day + 20), times_.written(20)));
    }
    return period;
  }

  /// Names that look the same are one place later on, so they are one direction here.
  void require_apart(const std::string& direction, const Period& period) {
    std::map<Minutes, Period>& by_end = periods_[text::appearance(direction)];
    if (const auto next = by_end.upper_bound(period.start);
        next != by_end.end() && next->second.start < period.end) {
      const Period& other = next->second;
      throw table_.error(
          fmt::format("the period {}-{} of {} overlaps {}-{} on line {}",
                      format_clock(period.start), format_clock(period.end), text::quote(direction),
                      format_clock(other.start), format_clock(other.end), other.line),
          "End one period where the next starts, or earlier. For extra trips, shorten the headway, "
          "or give them a route of their own.");
    }
    by_end.emplace(period.end, period);
  }

  void add_period() {
    if (table_[route_].empty()) {
      throw table_.error(route_, "route is blank", "Fill it in: the trips are named after it.");
    }
    const std::string& route = first_spelling(table_, route_, routes_);
    const timetable::StopIndex from = named_stop(table_, from_, timetable_.stops);
    const timetable::StopIndex to = named_stop(table_, to_, timetable_.stops);
    const Period period = read_period();
    const auto headway = table_.minutes(headway_, 1);
    const auto running = table_.minutes(running_, 1);
    const std::string direction =
        fmt::format("{}:{}>{}", route, timetable_.stops.all[from].id, timetable_.stops.all[to].id);
    require_apart(direction, period);
    for (Minutes time = period.start; time < period.end; time += headway) {
      if (rows_.size() == limits::trips) {
        throw table_.error(fmt::format("this table is past the limit of {} trips", limits::trips),
                           "Cut it down to what is to be planned.");
      }
      Trip trip{.id = fmt::format("{}@{}", direction, format_clock(time)),
                .route = route,
                .departs = 60 * time,
                .arrives = 60 * (time + running),
                .route_name = route,
                .template_id = direction};
      rows_.push_back({std::move(trip), timetable_.patterns.size(), table_.line()});
    }
    timetable_.patterns.push_back({{from, 0}, {to, 60 * running}});
  }

  std::vector<std::string> columns_ = headway_columns();
  text::Table table_;
  text::Column route_ = table_.column("route");
  text::Column from_ = table_.column("from");
  text::Column to_ = table_.column("to");
  text::Column start_ = table_.column("start");
  text::Column end_ = table_.column("end");
  text::Column headway_ = table_.column("headway");
  text::Column running_ = table_.column("running");
  text::ClockCells times_{table_};
  text::ByName<std::string> routes_;
  text::ByName<std::map<Minutes, Period>> periods_;
  std::vector<timetable::Journey> rows_;
  timetable::Timetable timetable_;
};

}  // namespace

bool is_headway_table(const text::Sheet& sheet) {
  return text::columns_found(sheet, headway_columns()) == headway_columns().size();
}

timetable::Timetable read_headway_table(text::Input input, const timetable::Selection& selection) {
  return HeadwayTableReader(std::move(input)).read(selection);
}

}  // namespace runcut::tables
