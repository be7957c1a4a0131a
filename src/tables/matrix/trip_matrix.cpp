#include "tables/matrix/trip_matrix.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "notes/notes.hpp"
#include "tables/matrix/headings.hpp"
#include "tables/matrix/layout.hpp"
#include "tables/matrix/remarks.hpp"
#include "tables/matrix/route_title.hpp"
#include "tables/matrix/stop_columns.hpp"
#include "tables/plain_table.hpp"
#include "text/clock.hpp"
#include "text/names.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "timetable/night_trips.hpp"

namespace runcut::tables {
namespace {

/// What the timetables of one sheet share.
struct SheetState {
  TripIds ids;
  text::ByName<std::size_t> made_ids;  ///< How often each was made.
  std::string route;
  std::string titled_route;  ///< The first that was not in a column.
  notes::Tally remarks;
  std::string past_midnight;  ///< An instance of a time that was put on the next day.
};

class MatrixReader {
 public:
  MatrixReader(const text::Input& input, const MatrixLayout& layout,
               const ColumnRules& column_rules, TripRows& trips, SheetState& state)
      : sheet_(*input.sheet),
        layout_(layout),
        trips_(trips),
        state_(state),
        table_(layout.range, input),
        columns_(table_, column_rules, {"trip", "route"}),
        stops_(stop_columns(sheet_, layout.range, columns_.known(), trips.timetable.source)) {}

  void read() {
    const std::size_t first = trips_.rows.size();
    while (table_.next_kept()) {
      if (is_trip()) {
        const Remarks::Meaning remarked = remarks_.take();
        add_trip(calls(), remarked);
      } else {
        remarks_.pass();
      }
    }
    const std::span rows = std::span(trips_.rows).subspan(first);
    refuse_twelve_hour_clock(rows);
    const std::span night = rows.last(rows_after_midnight(rows));
    for (timetable::Journey& row : night) {
      row.trip.departs += text::seconds_a_day;
      row.trip.arrives += text::seconds_a_day;
    }
    if (!night.empty()) {
      note_past_midnight(first_cells_[rows.size() - night.size()], night.front().line,
                         night.front().trip.departs);
    }
    for (timetable::Journey& row : rows) {
      row.trip.id = row.trip.id.empty() ? made_id(row) : row.trip.id;
    }
    trips_.note(table_, times_);
  }

 private:
  struct Call {
    std::size_t stop = 0;  ///< Into stops_.
    Seconds time = 0;
  };

  [[nodiscard]] bool holds_time(const text::Column& stop) const {
    const std::string_view cell = table_[stop];
    const bool digits_alone =
        !cell.empty() && cell.find_first_not_of(text::decimal_digits) == std::string_view::npos;
    return text::looks_like_time(cell) || text::looks_like_time_without_colon(cell) ||
           (digits_alone && times_.without_colon()) ||
           sheet_.valueless.contains({table_.line(), *stop.index});
  }

  /// Running times are laid out like a trip that leaves at 0:00.
  [[nodiscard]] bool is_trip() const {
    const auto first =
        std::ranges::find_if(stops_, [&](const text::Column& stop) { return holds_time(stop); });
    return first != stops_.end() && (text::parse_clock(table_[*first]) != 0 ||
                                     !(names_running_times(sheet_.name) ||
                                       std::ranges::any_of(table_.cells(), names_running_times)));
  }

  [[nodiscard]] InputError afternoon_or_morning(std::size_t line, std::size_t column,
                                                Seconds departs) const {
    const Minutes time = text::minute_of(departs);
    return sheet_.error(
        {line}, column,
        fmt::format("{} follows later trips or a row PM, so it may be in the afternoon",
                    times_.written(time)),
        fmt::format(
            "Write {} for the afternoon, and likewise below. For the morning, move the row up.",
            times_.written(time + 12 * 60)));
  }

  void note_past_midnight(std::size_t column, std::size_t line, Seconds time) {
    if (state_.past_midnight.empty()) {
      state_.past_midnight = fmt::format("{} is {}", text::cell_name(line, column),
                                         format_clock(text::minute_of(time)));
    }
  }

  std::vector<Call> calls() {
    std::vector<Call> calls;
    for (std::size_t index = 0; index < stops_.size(); ++index) {
      const text::Column& stop = stops_[index];
      if (text::is_void(table_[stop])) {
        continue;
      }
      Seconds time = times_.read(stop);
      if (!calls.empty() && time < calls.back().time) {
        const text::Column& before = stops_[calls.back().stop];
        if (!timetable::follows_over_midnight(calls.back().time, time)) {
          throw table_.error(
              stop,
              fmt::format("{} at {} is earlier than {} at {}", text::quote(stop.name), table_[stop],
                          text::quote(before.name), table_[before]),
              "Correct the time that is wrong. The stops go from left to right, and "
              "the clock has 24 hours unless a time says PM.");
        }
        time += text::seconds_a_day;
        note_past_midnight(*stop.index, table_.line(), time);
      }
      calls.push_back({index, time});
    }
    return calls;
  }

  /// Of an arrival and a departure at one stop, the departure counts, except at the end.
  void drop_waits(std::vector<Call>& calls) const {
    std::vector<Call> kept;
    for (const Call& call : calls) {
      const bool waits = !kept.empty() && kept.back().stop + 1 == call.stop &&
                         stops_[kept.back().stop].name == stops_[call.stop].name;
      if (!waits) {
        kept.push_back(call);
      } else if (&call != &calls.back()) {
        kept.back() = call;
      }
    }
    calls = std::move(kept);
  }

  const std::string& route(const std::optional<std::string>& subtitle) {
    if (!table_[route_].empty()) {
      state_.route = first_spelling(table_, route_, trips_.routes);
    } else if (!has_route_ || subtitle) {
      const std::string route = subtitle ? *subtitle : route_of(sheet_, layout_, state_.route);
      state_.route = trips_.routes.try_emplace(text::appearance(route), route).first->second;
      state_.titled_route = state_.titled_route.empty() ? state_.route : state_.titled_route;
    }
    has_route_ = true;
    return state_.route;
  }

  void add_trip(std::vector<Call> calls, const Remarks::Meaning& remarked) {
    if (stops_.size() > 2 || stops_.front().name != stops_.back().name) {
      drop_waits(calls);
    }
    const text::Column& first = stops_[calls.front().stop];
    if (calls.size() < 2) {
      throw table_.error(first,
                         fmt::format("this trip has a time only at {}", text::quote(first.name)),
                         "Give it a time at its other end too, or clear the row.");
    }
    if (remarked.afternoon && calls.front().time < text::seconds_a_day / 2) {
      throw afternoon_or_morning(table_.line(), *first.index, calls.front().time);
    }
    Trip trip{.id = table_[trip_].empty() ? "" : state_.ids.add(table_, trip_),
              .route = route(remarked.route),
              .departs = calls.front().time,
              .arrives = calls.back().time,
              .route_name = state_.route};
    columns_.fill(trip, trips_.blocks);
    timetable::Pattern pattern;
    for (const Call& call : calls) {
      std::optional<timetable::StopIndex>& stop = indices_[call.stop];
      if (!stop) {
        stop = stop_called(stops_[call.stop].name, table_, sheet_.rows[layout_.range.header].number,
                           trips_.timetable.stops);
      }
      pattern.push_back({*stop, call.time - trip.departs});
    }
    trips_.add(table_, std::move(trip), std::move(pattern));
    first_cells_.push_back(*first.index);
  }

  /// Where 12:40 is followed by 1:10, and no time is later than that.
  void refuse_twelve_hour_clock(std::span<const timetable::Journey> rows) const {
    constexpr Seconds hour = 3600;
    if (std::ranges::any_of(
            rows, [](const timetable::Journey& row) { return row.trip.arrives >= 13 * hour; })) {
      return;
    }
    for (std::size_t index = 1; index < rows.size(); ++index) {
      const Seconds departs = rows[index].trip.departs;
      if (departs >= hour && departs < rows.front().trip.departs &&
          rows[index - 1].trip.departs - departs >= hour) {
        throw afternoon_or_morning(rows[index].line, first_cells_[index], departs);
      }
    }
  }

  /// As a table of headways names its trips.
  std::string made_id(const timetable::Journey& row) {
    const timetable::Timetable& timetable = trips_.timetable;
    const timetable::Pattern& calls = timetable.patterns[row.pattern];
    const std::string id = fmt::format(
        "{}:{}>{}@{}", row.trip.route, timetable.stops.all[calls.front().stop].id,
        timetable.stops.all[calls.back().stop].id, format_clock(text::minute_of(row.trip.departs)));
    const std::size_t count = ++state_.made_ids[id];
    return count == 1 ? id : fmt::format("{} ({})", id, count);
  }

  const text::Sheet& sheet_;
  const MatrixLayout& layout_;
  TripRows& trips_;
  SheetState& state_;
  text::Table table_;
  TripColumns columns_;
  std::vector<text::Column> stops_;
  text::Column trip_ = table_.column("trip");
  text::Column route_ = table_.column("route");
  text::ClockCells times_{table_, trips_.day};
  std::vector<std::optional<timetable::StopIndex>> indices_ =
      std::vector<std::optional<timetable::StopIndex>>(stops_.size());
  std::vector<std::size_t> first_cells_;  ///< The column of each trip's departure.
  Remarks remarks_{table_, state_.remarks};
  bool has_route_ = false;
};

}  // namespace

void read_trip_matrices(const text::Input& input, const ColumnRules& column_rules,
                        TripRows& trips) {
  SheetState state;
  for (const MatrixLayout& layout : matrices_in(*input.sheet)) {
    MatrixReader(input, layout, column_rules, trips, state).read();
  }
  const std::string name = input.name.filename().string();
  state.remarks.warn(trips.timetable.source, "ignored-rows", "Ignored", "row",
                     fmt::format("of {} with no times", name));
  if (trips.past_midnight.empty() && !state.past_midnight.empty()) {
    trips.past_midnight = fmt::format("in {}, {}", name, state.past_midnight);
  }
  if (!state.titled_route.empty()) {
    trips.titled_routes.push_back(
        fmt::format("{} is {}", text::quote(input.sheet->name.empty() ? name : input.sheet->name),
                    text::quote(state.titled_route)));
  }
}

}  // namespace runcut::tables
