// The trips of a table in either layout: a list, or a timetable with stops across.
#pragma once

#include <filesystem>
#include <vector>

#include "tables/trip_columns.hpp"
#include "text/sheet.hpp"
#include "timetable/timetable.hpp"

namespace runcut::tables {

[[nodiscard]] bool is_trip_table(const text::Sheet& sheet);

/// `tables` are one of text, or sheets for the same day from the workbook `file`. Throws
/// InputError.
[[nodiscard]] timetable::Timetable read_trip_tables(const std::filesystem::path& file,
                                                    std::vector<text::Input> tables,
                                                    const timetable::Selection& selection,
                                                    const ColumnRules& column_rules);

}  // namespace runcut::tables
