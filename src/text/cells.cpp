#include "text/cells.hpp"

#include <algorithm>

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
      const std::size_t after = cell_end(row, closing, delimiter);
      const std::string_view inner = row.substr(opening + 1, closing - opening - 1);
      if (trim(row.substr(closing + 1, after - closing - 1)).empty()) {
        cell = trim(undouble_quotes(inner, scratch));
        end = after;
      } else if (inner.find('\n') != nowhere) {
        return false;
      }
    }
    cells.push_back(cell);
    at = end + 1;
  }
  return true;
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
