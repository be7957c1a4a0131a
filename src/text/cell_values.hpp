// The numbers, dates and times that a spreadsheet sees in a cell's text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::text {

inline constexpr Minutes minutes_a_day = 24 * 60;

/// Keys for the values that a spreadsheet, in any locale, may make of this text on opening a file.
[[nodiscard]] std::vector<std::string> values_on_opening(std::string_view text);

/// Keys for the values that a spreadsheet may have saved as this cell. The cell may stand for a
/// text if the two share a key.
[[nodiscard]] std::vector<std::string> values_when_saved(std::string_view cell);

/// Whether a spreadsheet saves several likely names as this one: 1.1, 1.23457E+14, 1-Jan, #NAME?.
[[nodiscard]] bool may_hide_several(std::string_view cell);

/// "#NAME?", "####" or "Err:510", of which the value is lost.
[[nodiscard]] bool is_error_value(std::string_view cell);

/// A time in a form that only a spreadsheet writes. A fraction of a day, "1.0486111", gives 25:10.
/// A date with a time, "1/1/1900 1:10", gives 01:10, since spreadsheets count days differently.
[[nodiscard]] std::optional<Minutes> parse_spreadsheet_time(std::string_view cell);

}  // namespace runcut::text
