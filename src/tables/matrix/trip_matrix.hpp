// A timetable as schedulers keep it: a column for each timed stop, and a row for each trip.
#pragma once

#include "tables/trip_columns.hpp"
#include "tables/trip_rows.hpp"
#include "text/input.hpp"

namespace runcut::tables {

/// The input is a sheet for which has_matrix holds. Throws InputError.
void read_trip_matrices(const text::Input& input, const ColumnRules& column_rules, TripRows& trips);

}  // namespace runcut::tables
