// The files and sheets that a rules file names.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "loader/read_rules.hpp"
#include "tables/pair_table.hpp"
#include "tables/trip_sheets.hpp"
#include "text/input.hpp"

namespace runcut::loader {

/// The path that a key names, which must exist. These all throw InputError.
[[nodiscard]] std::filesystem::path named_file(const Rules& rules, const Section& section,
                                               std::string_view key, const std::string& written);

/// The path of the trips or headways, with the sheets that follow it. Nothing for a feed.
[[nodiscard]] std::optional<std::filesystem::path> named_timetable_file(const Rules& rules);

/// Nothing if the rules name none. `own` is the timetable's file, unless that is a feed.
[[nodiscard]] std::optional<tables::PairTable> read_deadheads(const Rules& rules,
                                                              tables::TimetableFile* own);
[[nodiscard]] std::optional<tables::PairTable> read_travel(const Rules& rules,
                                                           tables::TimetableFile* own);

/// Has the rules name this table, in place of any timetable of theirs.
void name_table(const std::filesystem::path& table, tables::TimetableFile& file, Rules& rules);

/// If the timetable's workbook has a sheet Deadheads or Travel, and the rules name no such
/// table, has them name that sheet. Says so in the source.
void name_own_sheets(text::Workbook& book, Rules& rules, Source& source);

}  // namespace runcut::loader
