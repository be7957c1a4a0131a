// The files and sheets that a rules file names.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "loader/read_rules.hpp"
#include "text/input.hpp"

namespace runcut::loader {

/// The path that a key names, which must exist. These all throw InputError.
[[nodiscard]] std::filesystem::path named_file(const Rules& rules, const Section& section,
                                               std::string_view key, const std::string& written);

/// The path of the trips, with the sheets that follow it.
[[nodiscard]] std::filesystem::path named_trips(const Rules& rules);
[[nodiscard]] text::Input open_headways(const Rules& rules);
/// Nothing if the rules name none.
[[nodiscard]] std::optional<text::Input> open_deadheads(const Rules& rules);
[[nodiscard]] std::optional<text::Input> open_travel(const Rules& rules);

/// Has the rules name this table, in place of any timetable of theirs.
void name_table(const std::filesystem::path& table, Rules& rules);

/// If the timetable is a workbook with a sheet Deadheads or Travel, and the rules name no such
/// table, has them name that sheet. Returns a sentence for each.
std::vector<std::string> name_own_sheets(Rules& rules);

}  // namespace runcut::loader
