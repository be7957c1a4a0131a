// Which sheets of a workbook hold its trips.
#pragma once

#include <filesystem>
#include <vector>

#include "tables/trip_columns.hpp"
#include "timetable/timetable.hpp"

namespace runcut::tables {

/// Reads a file of text, the sheets that the path names, or else every sheet in view that has
/// trips. Warns of the other sheets, except those whose names are `read_elsewhere`. Throws
/// InputError.
[[nodiscard]] timetable::Timetable read_trip_file(
    const std::filesystem::path& path, const Encodings& encodings,
    const std::vector<std::filesystem::path>& read_elsewhere, const timetable::Selection& selection,
    const ColumnRules& column_rules);

/// Whether the file has a table of headways, and none of trips. Throws InputError.
[[nodiscard]] bool holds_only_headways(const std::filesystem::path& path,
                                       const Encodings& encodings);

}  // namespace runcut::tables
