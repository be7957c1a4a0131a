#include "tables/matrix/stop_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "notes/notes.hpp"
#include "tables/matrix/headings.hpp"
#include "tables/matrix/layout.hpp"
#include "text/clock_cells.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

/// How many of a column's cells are of each kind.
struct Contents {
  std::size_t filled = 0;
  std::size_t times = 0;  ///< With the cells whose formula gave no value.
  std::size_t without_colon = 0;
  std::size_t wordy = 0;  ///< With no digit.
  const text::Sheet::Row* first_time = nullptr;
};

std::vector<Contents> contents_of(const text::Sheet& sheet, const text::SheetRange& range) {
  std::vector<Contents> columns(range.headings.size());
  for (const text::Sheet::Row& row :
       std::span(sheet.rows).subspan(range.first, range.end - range.first)) {
    if (!has_times(row)) {
      continue;
    }
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
      const std::string& cell = row.cells[index];
      if (text::is_void(cell)) {
        continue;
      }
      Contents& column = columns[index];
      ++column.filled;
      column.wordy += text::has_digit(cell) ? 0 : 1;
      column.without_colon += text::looks_like_time_without_colon(cell) ? 1 : 0;
      if (text::looks_like_time(cell) || sheet.valueless.contains({row.number, index})) {
        column.first_time = column.times++ == 0 ? &row : column.first_time;
      }
    }
  }
  return columns;
}

/// Trips across and stops down would read as trips named like stops, and stops named like trips.
void refuse_stops_down(const text::Sheet& sheet, const text::SheetRange& range,
                       const std::vector<Contents>& contents,
                       const std::vector<text::Column>& stops) {
  const auto is_numbered = [](const text::Column& stop) { return text::has_digit(stop.name); };
  const bool numbered = std::ranges::all_of(stops, is_numbered);
  for (std::size_t column = 0; column < *stops.front().index; ++column) {
    const std::string& heading = range.headings[column];
    const Contents& labels = contents[column];
    const bool names_stops = numbered && (heading == "trip" || !is_about_trip(heading)) &&
                             2 * labels.wordy > labels.filled;
    if (labels.filled > 1 && (names_stops || heads_stops(heading))) {
      throw sheet.error(
          sheet.rows[range.header], *stops.front().index,
          fmt::format("{} may be a stop, or a trip of a timetable whose stops run down",
                      text::quote(stops.front().name)),
          "Put the stops across and the trips down, with Paste Special and Transpose. If they are "
          "so already, remove the column of names before the times.");
    }
  }
}

/// Runs of two stops or more with gaps between them may be timetables of their own. A gap after
/// each stop is only their layout.
void refuse_side_by_side(const text::Sheet& sheet, const text::SheetRange& range,
                         const std::vector<Contents>& contents,
                         const std::vector<text::Column>& stops) {
  std::vector<std::size_t> starts{0};
  for (std::size_t index = 1; index < stops.size(); ++index) {
    bool gap = false;
    for (std::size_t column = *stops[index - 1].index + 1; column < *stops[index].index; ++column) {
      const std::string& heading = range.headings[column];
      gap = gap || heading == "trip" ||
            (heading.empty() && contents[column].filled == contents[column].without_colon);
    }
    if (gap) {
      starts.push_back(index);
    }
  }
  starts.push_back(stops.size());
  if (starts.size() > 2 && std::ranges::adjacent_find(starts, [](std::size_t a, std::size_t b) {
                             return b - a < 2;
                           }) == starts.end()) {
    const text::Column& second = stops[starts[1]];
    throw sheet.error(
        sheet.rows[range.header], *second.index,
        fmt::format("{} may start a second timetable beside the first, or go on with its trips",
                    text::quote(second.name)),
        "Move a second timetable below the first, or to a sheet of its own. If each row is one "
        "trip, remove the columns between the two parts.");
  }
}

void warn_of_round_trips(const text::Sheet& sheet, std::size_t line,
                         const std::vector<text::Column>& stops, Source& source) {
  if (stops.size() >= 4 &&
      std::equal(stops.begin(), stops.end(), stops.rbegin(),
                 [](const text::Column& a, const text::Column& b) { return a.name == b.name; })) {
    notes::warn(
        source, "round-trips", {sheet.file, line},
        "Each row of {} is one trip, from {} and back. If buses or drivers may change at {}, give "
        "each direction a timetable of its own.",
        sheet.file.filename().string(), text::quote(stops.front().name),
        text::quote(stops[stops.size() / 2].name));
  }
}

}  // namespace

std::vector<text::Column> stop_columns(const text::Sheet& sheet, const text::SheetRange& range,
                                       const std::vector<std::string>& known, Source& source) {
  const std::vector<Contents> contents = contents_of(sheet, range);
  const text::Sheet::Row& header = sheet.rows[range.header];
  const auto is_known = [&](std::size_t index) {
    return std::ranges::count(known, text::fold(range.headings[index])) > 0;
  };
  const auto may_be_stop = [&](std::size_t index) {
    return !is_known(index) && !is_about_trip(range.headings[index]);
  };
  bool has_colons = false;
  for (std::size_t index = 0; index < contents.size(); ++index) {
    has_colons =
        has_colons || (may_be_stop(index) && contents[index].times > contents[index].without_colon);
  }
  std::vector<text::Column> stops;
  notes::Tally ignored;
  for (std::size_t index = 0; index < contents.size(); ++index) {
    const std::string& heading = range.headings[index];
    const Contents& column = contents[index];
    if (!may_be_stop(index) ||
        (column.times == 0 && (has_colons || heading.empty() || column.without_colon == 0))) {
      if (column.filled > 0 && !is_known(index)) {
        ignored.add(heading.empty() ? text::cell_name(header.number, index) : heading,
                    {sheet.file, header.number});
      }
      continue;
    }
    sheet.require_value(header, index);
    if (heading.empty()) {
      throw sheet.error(
          *column.first_time, index,
          fmt::format("the time {} has no stop above it", text::quote((*column.first_time)[index])),
          fmt::format("Name its stop in cell {}, or clear the column.",
                      text::cell_name(header.number, index)));
    }
    if (heading.size() > limits::name_bytes) {
      throw sheet.error(header, index, fmt::format("the stop is {}", text::quote(heading)),
                        fmt::format("Write a name of up to {} bytes.", limits::name_bytes));
    }
    stops.push_back({stop_name_in(heading), index});
  }
  ignored.warn(source, "ignored-column", "Ignored", "column",
               fmt::format("of {} with no stop's times", sheet.file.filename().string()));
  if (stops.size() < 2) {
    throw InputError(
        sheet.file, header.number, "this timetable has times for fewer than two stops",
        "Give each timed stop a column, and write every time in one form, such as 06:05.");
  }
  refuse_stops_down(sheet, range, contents, stops);
  refuse_side_by_side(sheet, range, contents, stops);
  warn_of_round_trips(sheet, header.number, stops, source);
  return stops;
}

}  // namespace runcut::tables
