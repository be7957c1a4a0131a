#include "text/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <memory>

#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

/// Enough for a title, a header and some rows under it.
constexpr std::size_t lines_in_view = 4 * most_title_rows;

/// The one that parts the most lines, and then the one that gives the most cells.
char guess_delimiter(const std::vector<std::string>& lines) {
  std::pair<std::size_t, std::size_t> most;
  char best = ',';
  std::vector<std::string_view> cells;
  std::string scratch;
  for (const char delimiter : delimiters) {
    std::pair<std::size_t, std::size_t> parted;
    for (const std::string& line : lines) {
      split_cells(line, delimiter, cells, scratch);
      parted.first += cells.size() > 1 ? 1 : 0;
      parted.second += cells.size();
    }
    if (parted > most) {
      most = parted;
      best = delimiter;
    }
  }
  return best;
}

std::vector<std::string> first_lines(Input input) {
  LineReader reader(std::move(input));
  std::vector<std::string> lines;
  while (lines.size() < lines_in_view && reader.line() < limits::rows) {
    const auto line = reader.next();
    if (!line) {
      break;
    }
    if (!is_empty_row(*line)) {
      lines.emplace_back(*line);
    }
  }
  return lines;
}

Sheet read_delimited(Input input, char delimiter) {
  Sheet sheet{input.name};
  CellBudget budget(input.name);
  LineReader lines(std::move(input));
  std::vector<std::string_view> cells;
  std::string joined;
  std::string scratch;
  while (const auto line = lines.next()) {
    const std::size_t number = lines.line();
    joined.clear();
    if (!split_cells(*line, delimiter, cells, scratch)) {
      split_across_lines(*line, lines, delimiter, cells, joined, scratch);
    }
    budget.take(cells.size(), line->size() + joined.size());
    while (!cells.empty() && cells.back().empty()) {
      cells.pop_back();
    }
    if (!cells.empty()) {
      sheet.rows.push_back({number, {cells.begin(), cells.end()}});
    }
  }
  return sheet;
}

}  // namespace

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

Input as_sheet_if(Input input, bool (*fits)(const Sheet&)) {
  if (input.sheet) {
    return input;
  }
  std::optional<char> delimiter;
  peek(input, [&](Input start) {
    const std::vector<std::string> lines = first_lines(std::move(start));
    const char guess = guess_delimiter(lines);
    std::string top;
    for (const std::string& line : lines) {
      top.append(line) += '\n';
    }
    if (fits(read_delimited(open_memory(input.name, std::move(top)), guess))) {
      delimiter = guess;
    }
  });
  return delimiter ? open_sheet(read_delimited(std::move(input), *delimiter)) : std::move(input);
}

}  // namespace runcut::text
