#include "config/trips/trip_table.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "config/trips/matrix/headings.hpp"
#include "config/trips/matrix/layout.hpp"
#include "config/trips/matrix/trip_matrix.hpp"
#include "config/trips/trip_list.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

/// To read a weekday's sheets with Sunday's would plan both on one day.
class OneDayType {
 public:
  void require(const text::Sheet& sheet) {
    std::vector<MatrixLayout> layouts = matrices_in(sheet);
    layouts.resize(std::max<std::size_t>(1, layouts.size()));
    for (const MatrixLayout& layout : layouts) {
      std::string title = sheet.name;
      for (std::size_t row = layout.title; row < layout.range.header; ++row) {
        title +=
            fmt::format("{}{}", title.empty() ? "" : ": ", fmt::join(sheet.rows[row].cells, " "));
      }
      require(sheet, sheet.rows.empty() ? 0 : sheet.rows[layout.title].number, text::trim(title));
    }
  }

 private:
  void require(const text::Sheet& sheet, std::size_t line, std::string_view title) {
    const std::optional<DayType> type = day_type_in(title);
    if (type && !first_) {
      first_ = type;
      first_title_ = title;
    } else if (type && type != first_) {
      throw InputError(
          sheet.file, line,
          fmt::format("{} seems to be for other days than {}, and runcut plans one day",
                      text::quote(title), text::quote(first_title_)),
          "Keep each day's timetables on sheets of their own. Then hide the other days' sheets, or "
          "name those to plan after the file, as in \"timetable.xlsx#*weekday*\". If all are for "
          "one "
          "day, take the day out of the names and titles.");
    }
  }

  std::optional<DayType> first_;
  std::string first_title_;
};

}  // namespace

bool is_trip_table(const text::Sheet& sheet) { return is_trip_list(sheet) || has_matrix(sheet); }

gtfs::Timetable read_trip_tables(const std::filesystem::path& file, std::vector<text::Input> tables,
                                 const gtfs::Selection& selection, const AskedColumns& asked) {
  OneDayType day;
  for (text::Input& table : tables) {
    table = text::as_sheet_if(std::move(table), has_matrix);
    if (table.sheet) {
      day.require(*table.sheet);
    }
  }
  TripRows trips(file);
  for (text::Input& table : tables) {
    if (table.sheet && has_matrix(*table.sheet)) {
      read_trip_matrices(table, asked, trips);
    } else {
      read_trip_list(std::move(table), asked, trips);
    }
  }
  return into_timetable(std::move(trips), selection);
}

}  // namespace runcut::config
