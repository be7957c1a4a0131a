// A duties.csv row by row, as a person or a spreadsheet left it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "runcut/schedule.hpp"

namespace runcut::report {

enum class TimeForm {
  clock,
  spreadsheet,  ///< A fraction of a day, or a date and a time.
  lost,         ///< An error value; the activity's time is not set.
};

struct SavedTime {
  std::string cell;
  TimeForm form = TimeForm::clock;
};

struct SavedRow {
  std::size_t line = 0;
  std::string duty;
  std::string type;
  Activity activity;
  SavedTime start;
  SavedTime end;
};

struct SavedSchedule {
  std::filesystem::path file;
  std::vector<SavedRow> rows;
  std::optional<std::string> warning;  ///< Of the table's reader.
};

enum class TimeForms { clock_only, any };

/// Throws InputError.
[[nodiscard]] SavedSchedule read_saved_schedule(const std::filesystem::path& file, TimeForms forms);

/// Duties in the order of their first rows, each with its activities in time order.
[[nodiscard]] Schedule into_duties(const std::vector<SavedRow>& rows);

/// The different cells of a column, without the blank one.
template <class Cell>
[[nodiscard]] std::set<std::string> cells_of(const std::vector<SavedRow>& rows, Cell cell) {
  std::set<std::string> cells;
  for (const SavedRow& row : rows) {
    cells.insert(cell(row));
  }
  cells.erase("");
  return cells;
}

}  // namespace runcut::report
