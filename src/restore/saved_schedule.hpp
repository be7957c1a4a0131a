// A duties.csv, a blocks.csv with no duties, or the sheet of schedule.xlsx that has their rows, as
// a person or a spreadsheet left it.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "runcut/schedule.hpp"

namespace runcut::restore {

inline constexpr const char* duties_sheet_name = "Duties";

/// The remedy for whatever a spreadsheet does to a CSV file.
inline constexpr const char* edit_the_workbook =
    "Make your changes in the schedule.xlsx that runcut wrote, whose cells keep their values. Or "
    "start again from its CSV file, and import that as UTF-8 with every column as text.";

struct SavedRow {
  std::size_t line = 0;
  std::string duty;  ///< Empty in every row of a blocks.csv, and in no other.
  std::string type;
  Activity activity;
  std::string start;  ///< The cells of its times.
  std::string end;

  /// Whose day the row is part of.
  [[nodiscard]] const std::string& owner() const { return duty.empty() ? activity.bus : duty; }
};

struct SavedSchedule {
  std::filesystem::path file;
  std::vector<SavedRow> rows;
  std::optional<Notice> warning;  ///< Of the table's reader.
};

/// With no problem, times must be a clock's, and the columns `garage` and `vehicle` are read with
/// no complaint, since they may be the user's own. Throws InputError.
[[nodiscard]] SavedSchedule read_saved_schedule(const std::filesystem::path& file,
                                                const Problem* problem);

/// Duties in the order of their first rows, each with its activities in time order. Likewise
/// buses, if the rows have no duties.
[[nodiscard]] Schedule into_schedule(const std::vector<SavedRow>& rows);

}  // namespace runcut::restore
