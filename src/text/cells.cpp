#include "text/cells.hpp"

#include <algorithm>
#include <cctype>

#include "runcut/error.hpp"
#include "text/limits.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Past any marks, so that a name which itself starts with `'=` survives the round trip.
bool is_formula(std::string_view name) {
  const std::size_t first = name.find_first_not_of("' ");
  return first != nowhere && std::string_view("=+-@\t\r\n").find(name[first]) != nowhere;
}

std::size_t closing_quote(std::string_view row, std::size_t opening) {
  std::size_t at = row.find('"', opening + 1);
  while (at != nowhere && at + 1 < row.size() && row[at + 1] == '"') {
    at = row.find('"', at + 2);
  }
  return at;
}

std::string_view undouble_quotes(std::string_view inner, std::string& scratch) {
  if (inner.find('"') == nowhere) {
    return inner;
  }
  const std::size_t start = scratch.size();
  for (std::size_t at = 0; at < inner.size(); at += inner[at] == '"' ? 2 : 1) {
    scratch += inner[at];
  }
  return std::string_view(scratch).substr(start);
}

/// Cells are a few bytes long, where a loop is quicker than a call to memchr.
std::size_t cell_end(std::string_view row, std::size_t at, char delimiter) {
  while (at < row.size() && row[at] != delimiter) {
    ++at;
  }
  return at;
}

bool ends_cell(std::string_view row, std::size_t quote, char delimiter) {
  return trim(row.substr(quote + 1, cell_end(row, quote, delimiter) - quote - 1)).empty();
}

bool is_word_byte(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte > 0x7F || std::isalnum(byte) != 0;
}

/// Where a cell ends whose first inner quote is not doubled.
std::size_t loose_closing_quote(std::string_view row, std::size_t opening, char delimiter,
                                InnerQuotes inner) {
  const std::size_t first = row.find('"', opening + 1);
  // In `"A" and "B"` the first quote closes, so the outer two are part of the name.
  const bool opens = first + 1 < row.size() && row[first + 1] != ' ' &&
                     (!is_word_byte(row[first - 1]) || is_word_byte(row[first + 1]));
  if (inner == InnerQuotes::paired && !opens) {
    return nowhere;
  }
  std::size_t before = 0;
  for (std::size_t at = first; at != nowhere; at = row.find('"', at + 1), ++before) {
    const std::size_t next = row.find_first_not_of(' ', at + 1);
    if ((next == nowhere || row[next] == delimiter) &&
        (inner == InnerQuotes::any || before % 2 == 0)) {
      return at;
    }
  }
  return nowhere;
}

std::string without_backslashes(std::string_view inner) {
  std::string cell;
  for (std::size_t at = 0; at < inner.size(); ++at) {
    if (!inner.substr(at).starts_with("\\\"")) {
      cell += inner[at];
    }
  }
  return cell;
}

}  // namespace

bool split_cells(std::string_view row, char delimiter, std::vector<std::string_view>& cells,
                 std::string& scratch) {
  cells.clear();
  scratch.clear();
  // Views into the scratch space must outlive later appends.
  if (scratch.capacity() < row.size()) {
    scratch.reserve(row.size());
  }
  for (std::size_t at = 0; at <= row.size();) {
    std::size_t end = cell_end(row, at, delimiter);
    std::string_view cell = trim({row.data() + at, end - at});
    if (!cell.empty() && cell.front() == '"') {
      const auto opening = static_cast<std::size_t>(cell.data() - row.data());
      const std::size_t closing = closing_quote(row, opening);
      if (closing == nowhere) {
        return false;
      }
      const std::string_view inner = row.substr(opening + 1, closing - opening - 1);
      if (ends_cell(row, closing, delimiter)) {
        cell = trim(undouble_quotes(inner, scratch));
        end = cell_end(row, closing, delimiter);
      } else if (inner.find('\n') != nowhere) {
        return false;
      }
    }
    cells.push_back(cell);
    at = end + 1;
  }
  return true;
}

bool is_empty_row(std::string_view line) {
  return line.find_first_not_of(",;\t| \"") == std::string_view::npos;
}

void split_across_lines(std::string_view first_line, LineReader& lines, char delimiter,
                        std::vector<std::string_view>& cells, std::string& joined,
                        std::string& scratch) {
  constexpr std::size_t most_lines_in_a_row = 100;
  const std::size_t first = lines.line();
  joined = first_line;
  do {
    const auto more = lines.next();
    if (!more || lines.line() - first > most_lines_in_a_row || joined.size() > limits::line_bytes) {
      throw InputError(lines.file(), first,
                       "a quote opens in this row and does not close at the end of a cell",
                       "Close the quote, and double any quote inside the value.");
    }
    joined.append(1, '\n').append(*more);
  } while (!split_cells(joined, delimiter, cells, scratch));
}

std::optional<std::size_t> split_with_inner_quotes(std::string_view row, char delimiter,
                                                   InnerQuotes inner,
                                                   std::vector<std::string>& cells) {
  cells.clear();
  std::optional<std::size_t> first;
  for (std::size_t at = 0; at <= row.size();) {
    std::size_t end = cell_end(row, at, delimiter);
    const std::string_view plain = trim(row.substr(at, end - at));
    cells.emplace_back(plain);
    if (plain.starts_with('"')) {
      const auto opening = static_cast<std::size_t>(plain.data() - row.data());
      std::size_t closing = closing_quote(row, opening);
      if (closing == nowhere) {
        return std::nullopt;
      }
      const bool regular = ends_cell(row, closing, delimiter);
      closing = regular ? closing : loose_closing_quote(row, opening, delimiter, inner);
      if (closing == nowhere) {
        return std::nullopt;
      }
      const std::string_view value = row.substr(opening + 1, closing - opening - 1);
      std::string scratch;
      cells.back() =
          trim(regular ? std::string(undouble_quotes(value, scratch)) : without_backslashes(value));
      first = regular ? first : first.value_or(cells.size() - 1);
      end = cell_end(row, closing, delimiter);
    }
    at = end + 1;
  }
  return first;
}

std::string csv_cell(std::string_view value) {
  if (value.find_first_of(",;\"\t\r\n") == nowhere) {
    return std::string(value);
  }
  std::string cell = "\"";
  for (const char c : value) {
    cell.append(c == '"' ? 2 : 1, c);
  }
  return cell + '"';
}

std::string csv_row(std::span<const std::string> cells) {
  std::string row;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    row += index == 0 ? "" : ",";
    row += csv_cell(cells[index]);
  }
  return row + '\n';
}

std::string guard_formula(std::string_view name) {
  return std::string(is_formula(name) ? "'" : "").append(name);
}

std::string_view unguard_formula(std::string_view cell) {
  return cell.starts_with('\'') && is_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace runcut::text
