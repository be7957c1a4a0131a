#include "tables/matrix/layout.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "tables/matrix/headings.hpp"
#include "tables/trip_list.hpp"
#include "text/clock_cells.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

using SheetRow = text::Sheet::Row;

bool may_be_time(std::string_view cell) {
  return text::looks_like_time(cell) || text::looks_like_time_without_colon(cell) ||
         cell.starts_with('=') || text::is_error_value(cell);
}

std::size_t filled_cells(const SheetRow& row) {
  return std::ranges::count_if(row.cells,
                               [](const std::string& cell) { return !text::is_void(cell); });
}

/// A heading that is merged over both rows is in both.
bool marks_calls(const SheetRow& row, const SheetRow& header) {
  bool any = false;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const bool marks = is_arrival_or_departure(row[column]);
    if (!marks && !row[column].empty() && row[column] != header[column]) {
      return false;
    }
    any = any || marks;
  }
  return any || row.cells == header.cells;
}

bool describes_stops(const SheetRow& row) {
  return is_about_stops(row.cells.front()) &&
         std::ranges::none_of(row.cells, [](const std::string& cell) {
           return cell.find(':') != std::string::npos;
         });
}

/// The row as a header, if the first row of times comes next and has two under names of stops.
std::optional<text::SheetRange> matrix_under(const text::Sheet& sheet, std::size_t header) {
  const std::vector<SheetRow>& rows = sheet.rows;
  text::SheetRange range{header, header + 1, rows.size(),
                         text::names_of(rows[header].cells, plain_heading)};
  std::vector<std::string>& headings = range.headings;
  if (range.first < rows.size() && marks_calls(rows[range.first], rows[header])) {
    const SheetRow& marks = rows[range.first++];
    headings.resize(std::max(headings.size(), marks.cells.size()));
    for (std::size_t column = 1; column < headings.size(); ++column) {
      if (headings[column].empty() && !marks[column].empty()) {
        headings[column] = headings[column - 1];
      }
    }
  }
  while (range.first < rows.size() && describes_stops(rows[range.first])) {
    ++range.first;
  }
  std::size_t timed = range.first;
  // Past lines such as "Morning peak".
  while (timed < std::min(rows.size(), range.first + text::most_title_rows) &&
         filled_cells(rows[timed]) < 2) {
    ++timed;
  }
  std::size_t stops = 0;
  for (std::size_t column = 0; timed < rows.size() && column < headings.size(); ++column) {
    const std::string& heading = headings[column];
    if (heading.empty() || is_about_trip(heading) || !may_be_time(rows[timed][column])) {
      continue;
    }
    if (text::looks_like_time(heading) || is_arrival_or_departure(heading) ||
        text::is_one_of(text::fold(heading), {"start", "end", "start_time", "end_time", "minutes",
                                              "departure_time", "arrival_time"})) {
      return std::nullopt;
    }
    ++stops;
  }
  return stops >= 2 ? std::optional(range) : std::nullopt;
}

bool is_remark_on_trips(const SheetRow& row) {
  return describes_stops(row) || std::ranges::any_of(row.cells, [&](const std::string& cell) {
           return (stands_for_trips(cell) || (row.cells.size() > 1 && may_bridge_trips(cell))) &&
                  !route_after_keyword(cell);
         });
}

std::optional<text::SheetRange> first_matrix(const text::Sheet& sheet) {
  if (is_trip_list(sheet)) {
    return std::nullopt;
  }
  for (std::size_t row = 0; row < sheet.rows.size() && row <= text::most_title_rows; ++row) {
    if (auto range = matrix_under(sheet, row)) {
      return range;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<MatrixLayout> matrices_in(const text::Sheet& sheet) {
  const std::vector<SheetRow>& rows = sheet.rows;
  std::vector<MatrixLayout> matrices;
  if (const auto first = first_matrix(sheet)) {
    matrices.push_back({0, *first});
  }
  for (std::size_t index = 0; index < matrices.size(); ++index) {
    std::size_t after_trips = matrices[index].range.first;
    for (std::size_t row = after_trips; row < rows.size(); ++row) {
      if (has_times(rows[row]) || is_remark_on_trips(rows[row])) {
        after_trips = row + 1;
      } else if (const auto next = matrix_under(sheet, row)) {
        matrices[index].range.end = after_trips;
        matrices.push_back({after_trips, *next});
        break;
      }
    }
    text::SheetRange& range = matrices[index].range;
    for (std::size_t row = range.first; row < range.end; ++row) {
      range.headings.resize(std::max(range.headings.size(), rows[row].cells.size()));
    }
  }
  return matrices;
}

bool has_times(const SheetRow& row) { return std::ranges::any_of(row.cells, may_be_time); }

bool has_matrix(const text::Sheet& sheet) { return first_matrix(sheet).has_value(); }

}  // namespace runcut::tables
