#include "config/trips/trip_table.hpp"

#include <utility>

#include "config/trips/matrix/layout.hpp"
#include "config/trips/matrix/one_day.hpp"
#include "config/trips/matrix/trip_matrix.hpp"
#include "config/trips/trip_list.hpp"

namespace runcut::config {

bool is_trip_table(const text::Sheet& sheet) { return is_trip_list(sheet) || has_matrix(sheet); }

gtfs::Timetable read_trip_tables(const std::filesystem::path& file, std::vector<text::Input> tables,
                                 const gtfs::Selection& selection,
                                 const ColumnRules& column_rules) {
  for (text::Input& table : tables) {
    table = text::as_sheet_if(std::move(table), has_matrix);
  }
  require_one_day(tables);
  TripRows trips(file);
  for (text::Input& table : tables) {
    if (table.sheet && has_matrix(*table.sheet)) {
      read_trip_matrices(table, column_rules, trips);
    } else {
      read_trip_list(std::move(table), column_rules, trips);
    }
  }
  return into_timetable(std::move(trips), selection);
}

}  // namespace runcut::config
