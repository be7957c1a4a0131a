// What the tables of trips and of headways have in common.
#pragma once

#include <string>
#include <vector>

#include "gtfs/timetable.hpp"
#include "text/table.hpp"

namespace runcut::config {

/// The stop with a name from that line of the table, which is added if it is new. Throws
/// InputError.
[[nodiscard]] gtfs::StopIndex stop_called(std::string_view name, const text::Table& table,
                                          std::size_t line, gtfs::Stops& stops);

/// Likewise the stop that a cell of the current row names.
[[nodiscard]] gtfs::StopIndex named_stop(const text::Table& table, const text::Column& column,
                                         gtfs::Stops& stops);

/// The cell, as the first row spells it that has a name of this appearance.
[[nodiscard]] const std::string& first_spelling(const text::Table& table,
                                                const text::Column& column,
                                                text::ByName<std::string>& seen);

/// Notes in the timetable every route of the rows, and the trips that are left out.
void keep_chosen_routes(std::vector<gtfs::Journey>& rows, gtfs::Selection selection,
                        gtfs::Timetable& timetable);

}  // namespace runcut::config
