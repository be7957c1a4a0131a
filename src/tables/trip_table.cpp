#include "tables/trip_table.hpp"

#include <utility>

#include "tables/matrix/layout.hpp"
#include "tables/matrix/one_day.hpp"
#include "tables/matrix/trip_matrix.hpp"
#include "tables/trip_list.hpp"

namespace runcut::tables {

bool is_trip_table(const text::Sheet& sheet) { return is_trip_list(sheet) || has_matrix(sheet); }

timetable::Timetable read_trip_tables(const std::filesystem::path& file,
                                      std::vector<text::Input> tables,
                                      const timetable::Selection& selection,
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

}  // namespace runcut::tables
