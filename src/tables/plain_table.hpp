// What the tables of trips and of headways have in common.
#pragma once

#include <string>
#include <vector>

#include "text/table.hpp"
#include "timetable/timetable.hpp"

namespace runcut::tables {

/// The stop with a name from that line of the table, which is added if it is new. Throws
/// InputError.
[[nodiscard]] timetable::StopIndex stop_called(std::string_view name, const text::Table& table,
                                               std::size_t line, timetable::Stops& stops);

/// Likewise the stop that a cell of the current row names.
[[nodiscard]] timetable::StopIndex named_stop(const text::Table& table, const text::Column& column,
                                              timetable::Stops& stops);

/// The cell, as the first row spells it that has a name of this appearance.
[[nodiscard]] const std::string& first_spelling(const text::Table& table,
                                                const text::Column& column,
                                                text::ByName<std::string>& seen);

/// Notes in the timetable every route of the rows, and the trips that are left out.
void keep_chosen_routes(std::vector<timetable::Journey>& rows, timetable::Selection selection,
                        timetable::Timetable& timetable);

}  // namespace runcut::tables
