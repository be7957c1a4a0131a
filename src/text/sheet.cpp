#include "text/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <memory>

#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::text {

InputError Sheet::error(const Row& row, std::size_t column, const std::string& fault,
                        const std::string& remedy) const {
  return {file, row.number, fmt::format("in cell {}, {}", cell_name(row.number, column), fault),
          remedy};
}

void Sheet::require_value(const Row& row, std::size_t column) const {
  if (!valueless.contains({row.number, column})) {
    return;
  }
  if (row[column].starts_with('=')) {
    throw error(row, column, fmt::format("the formula {} has no saved result", quote(row[column])),
                "Open the workbook in Excel or LibreOffice, recalculate it (Ctrl+Shift+F9 in "
                "LibreOffice) and save it. Or type the value.");
  }
  throw error(row, column, fmt::format("the value is the error {}", quote(row[column])),
              "Correct the formula, or type the value.");
}

std::string cell_name(std::size_t row_number, std::size_t column) {
  std::string letters;
  for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters + std::to_string(row_number);
}

bool is_void(std::string_view cell) {
  constexpr std::array<std::string_view, 18> marks{" ", "-", ".", "|", "_", "/", ">", "~", "–",
                                                   "—", "…", "·", "•", "│", "↓", "→", "¦", "‒"};
  while (!cell.empty()) {
    const auto* const mark =
        std::ranges::find_if(marks, [&](std::string_view any) { return cell.starts_with(any); });
    if (mark == marks.end()) {
      return false;
    }
    cell.remove_prefix(mark->size());
  }
  return true;
}

Input open_sheet(Sheet sheet) {
  Input input = open_memory(sheet.file, {});
  input.sheet = std::make_shared<const Sheet>(std::move(sheet));
  return input;
}

void CellBudget::take(std::size_t cells, std::size_t text_bytes) {
  bytes_ += cells * sizeof(std::string) + text_bytes;
  if (bytes_ > limits::kept_bytes) {
    throw InputError(
        file_, 0, fmt::format("its cells are past the limit of {} MiB", limits::kept_bytes >> 20U),
        "Cut it down to what is to be planned.");
  }
}

}  // namespace runcut::text
