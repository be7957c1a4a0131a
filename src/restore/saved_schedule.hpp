// A duties.csv, a blocks.csv with no duties, or the sheet of schedule.xlsx that has their rows, as
// a person or a spreadsheet left it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "runcut/schedule.hpp"

namespace runcut::restore {

inline constexpr const char* duties_sheet_name = "Duties";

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
  std::string duty;  ///< Empty in every row of a blocks.csv, and in no other.
  std::string type;
  Activity activity;
  SavedTime start;
  SavedTime end;

  /// Whose day the row is part of.
  [[nodiscard]] const std::string& owner() const { return duty.empty() ? activity.bus : duty; }
};

struct SavedSchedule {
  std::filesystem::path file;
  std::vector<SavedRow> rows;
  std::optional<std::string> warning;  ///< Of the table's reader.
};

enum class TimeForms { clock_only, any };

/// What is done with the columns `garage` and `vehicle`.
enum class FleetColumns {
  ignored,
  read,
  as_found,  ///< Read with no complaint, since they may be the user's own.
};

/// Throws InputError.
[[nodiscard]] SavedSchedule read_saved_schedule(const std::filesystem::path& file, TimeForms forms,
                                                FleetColumns fleets, Encodings encodings = {});

/// Duties in the order of their first rows, each with its activities in time order. Likewise
/// buses, if the rows have no duties.
[[nodiscard]] Schedule into_schedule(const std::vector<SavedRow>& rows);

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

}  // namespace runcut::restore
