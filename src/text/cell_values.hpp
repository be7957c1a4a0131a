// The dates, times and error values that a spreadsheet saves in a cell.
#pragma once

#include <chrono>
#include <optional>
#include <string_view>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::text {

inline constexpr Minutes minutes_a_day = 24 * 60;
inline constexpr Seconds seconds_a_day = 60 * minutes_a_day;

/// The numbers that the runs of digits in a text spell, each cut to its last nine digits.
[[nodiscard]] std::vector<int> numbers_in(std::string_view text);

/// Whether a spreadsheet saves several likely names as this one: 1.1, 1.23457E+14, 1-Jan, #NAME?.
[[nodiscard]] bool may_hide_several(std::string_view cell);

/// From "jan" to "dec".
[[nodiscard]] bool is_month(std::string_view word);

/// "#NAME?", "####" or "Err:510", of which the value is lost.
[[nodiscard]] bool is_error_value(std::string_view cell);

/// A time in a form that only a spreadsheet writes. A fraction of a day, "1.0486111", gives 25:10.
/// A date with a time, "1/1/1900 1:10", gives 01:10, since spreadsheets count days differently.
[[nodiscard]] std::optional<Minutes> parse_spreadsheet_time(std::string_view cell);

/// A time that a spreadsheet saved with a date.
struct DatedTime {
  Seconds time_of_day = 0;
  /// Set if the date only counts the days from a spreadsheet's first: 1 for "1/1/1900 0:40".
  std::optional<int> days;
  /// Else the date, if its year comes first so that it has one reading.
  std::optional<std::chrono::sys_days> date;
  /// The last of December 1899 is day 1 to LibreOffice, and day 0 to R.
  bool day_in_doubt = false;
};

[[nodiscard]] std::optional<DatedTime> parse_dated_time(std::string_view cell);

}  // namespace runcut::text
