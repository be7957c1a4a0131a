// A line of delimited text, taken apart and put together.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/lines.hpp"

namespace runcut::text {

inline constexpr std::string_view delimiters = ",;\t|";

/// Whether the line has nothing but delimiters, spaces and quotes.
[[nodiscard]] bool is_empty_row(std::string_view line);

/// Splits a row into trimmed cells, which point into `row` or `scratch`. False if a quote is still
/// open at the end. A cell that only starts like a quoted one, as `"A" Street` does, stays as it
/// is.
bool split_cells(std::string_view row, char delimiter, std::vector<std::string_view>& cells,
                 std::string& scratch);

/// Splits a row whose first line, the last that `lines` gave, leaves a quote open. The cells point
/// into `joined` or `scratch`. Throws InputError if the quote does not close.
void split_across_lines(std::string_view first_line, LineReader& lines, char delimiter,
                        std::vector<std::string_view>& cells, std::string& joined,
                        std::string& scratch);

/// How to find the end of a quoted cell whose writer did not double the quotes inside it.
enum class InnerQuotes {
  paired,  ///< They open and close, as in `"The "Mill", Newtown"`.
  any,     ///< The cell ends at the first quote before a delimiter.
};

/// Splits a row that has such a cell, and gives the first of them by its position. Nothing if the
/// row has none, or a quote is still open at the end.
[[nodiscard]] std::optional<std::size_t> split_with_inner_quotes(std::string_view row,
                                                                 char delimiter, InnerQuotes inner,
                                                                 std::vector<std::string>& cells);

/// The value in quotes if it needs them.
[[nodiscard]] std::string csv_cell(std::string_view value);

/// Cells joined by commas, and a line end.
[[nodiscard]] std::string csv_row(std::span<const std::string> cells);

/// A name with a leading `'` if a spreadsheet would run it as a formula.
[[nodiscard]] std::string guard_formula(std::string_view name);

/// Undoes guard_formula, and leaves any other leading `'`.
[[nodiscard]] std::string_view unguard_formula(std::string_view cell);

}  // namespace runcut::text
