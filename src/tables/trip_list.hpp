// A table with a row for each trip, and columns for where and when it starts and ends.
#pragma once

#include "tables/trip_columns.hpp"
#include "tables/trip_rows.hpp"
#include "text/sheet.hpp"

namespace runcut::tables {

/// Whether the sheet is meant as one, even if its header has a mistake.
[[nodiscard]] bool is_trip_list(const text::Sheet& sheet);

/// Each place name in it becomes a stop. Throws InputError.
void read_trip_list(text::Input input, const ColumnRules& column_rules, TripRows& trips);

}  // namespace runcut::tables
