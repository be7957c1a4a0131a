// A row of delimited text, taken apart and put together.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace runcut::text {

/// Splits a row into trimmed cells, which point into it or into `scratch`. False if a quote is out
/// of place by RFC 4180, or still open at the end.
bool split_cells(std::string_view row, char delimiter, std::vector<std::string_view>& cells,
                 std::string& scratch);

struct RequotedRow {
  std::string row;
  std::string guessed;  ///< The first value that lost its outer quotes, if any did.
};

/// The row with its stray quotes doubled. `"Newtown, "Old Mill""` is one value in quotes, while
/// those of `"A" Street` and `6" pipe` are part of the value. A quote that is left open stays so.
[[nodiscard]] RequotedRow requoted(std::string_view row, char delimiter);

/// The value in quotes if it needs them.
[[nodiscard]] std::string csv_cell(std::string_view value);

/// Cells joined by commas, and a line end.
[[nodiscard]] std::string csv_row(std::span<const std::string> cells);

/// A name with a leading `'` if a spreadsheet would run it as a formula.
[[nodiscard]] std::string guard_formula(std::string_view name);

/// Undoes guard_formula, and leaves any other leading `'`.
[[nodiscard]] std::string_view unguard_formula(std::string_view cell);

}  // namespace runcut::text
