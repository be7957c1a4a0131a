// A workbook's numbers as text that the readers of tables understand.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace runcut::text {

/// What of a cell's format bears on its meaning.
struct NumberFormat {
  bool counts_days = false;      ///< It shows a time or a date.
  std::size_t least_digits = 0;  ///< Five for "00000", which shows trip 101 as 00101.
};

/// From a code such as "[hh]:mm".
[[nodiscard]] NumberFormat number_format(std::string_view code);
/// From the number of a format that a workbook need not spell out.
[[nodiscard]] NumberFormat built_in_number_format(std::size_t id);

enum class DateSystem { from_1900, from_1904 };

/// Days are "25:10" or "06:05:30" whatever the format shows of them, and "2027-03-04 06:05" if
/// they are too many for a time. Other numbers have the 15 digits that a spreadsheet keeps.
[[nodiscard]] std::string shown_number(double value, NumberFormat format, DateSystem dates);

}  // namespace runcut::text
