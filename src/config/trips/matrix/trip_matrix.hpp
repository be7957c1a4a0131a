// A timetable as schedulers keep it: a column for each timed stop, and a row for each trip.
#pragma once

#include "config/trips/trip_columns.hpp"
#include "config/trips/trip_rows.hpp"
#include "text/input.hpp"

namespace runcut::config {

/// The input is a sheet for which has_matrix holds. Throws InputError.
void read_trip_matrices(const text::Input& input, const ColumnRules& column_rules, TripRows& trips);

}  // namespace runcut::config
