// A file of trips, and which sheets hold them if it is a workbook.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "tables/trip_columns.hpp"
#include "text/table_file.hpp"
#include "timetable/timetable.hpp"

namespace runcut::tables {

/// The file that holds a timetable, opened once. All its functions throw InputError.
class TimetableFile {
 public:
  TimetableFile(const std::filesystem::path& path, const Encodings& encodings);

  /// Null for a file of text.
  [[nodiscard]] text::Workbook* book() { return book_ ? &*book_ : nullptr; }

  /// The sheet of this workbook that a path such as "plan.xlsx#Travel" names, or null.
  [[nodiscard]] const text::Workbook::Tab* tab_at(const std::filesystem::path& table) const;

  /// Whether it has a table of headways, and none of trips.
  [[nodiscard]] bool holds_only_headways();

  /// Reads the text, the sheets that the path names, or else every sheet in view that has
  /// trips. Warns of the other sheets, except those that are `read_elsewhere`.
  [[nodiscard]] timetable::Timetable read_trips(
      const std::vector<std::filesystem::path>& read_elsewhere,
      const timetable::Selection& selection, const ColumnRules& column_rules);

  [[nodiscard]] timetable::Timetable read_headways(const timetable::Selection& selection);

 private:
  [[nodiscard]] text::Sheet take(const text::Workbook::Tab& tab);

  text::TableAddress address_;
  text::Input input_;
  std::optional<text::Workbook> book_;
  std::map<std::string, text::Sheet>
      seen_;  ///< By name. A second reading would count against the limits again.
};

}  // namespace runcut::tables
