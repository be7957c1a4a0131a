#include "text/cells.hpp"

#include <csv.h>

#include <algorithm>
#include <cctype>
#include <memory>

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

std::size_t cell_end(std::string_view row, std::size_t at, char delimiter) {
  return std::min(row.find(delimiter, at), row.size());
}

bool ends_cell(std::string_view row, std::size_t quote, char delimiter) {
  return trim(row.substr(quote + 1, cell_end(row, quote, delimiter) - quote - 1)).empty();
}

bool is_word_byte(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return byte > 0x7F || std::isalnum(byte) != 0;
}

/// Where a quoted cell ends whose inner quotes are not doubled: after whole pairs of them, or else
/// after a lone one, such as the mark for inches.
std::size_t loose_closing_quote(std::string_view row, std::size_t opening, char delimiter) {
  constexpr std::size_t longest_value = 4096;  // Keeps the work on a row in step with its length.
  const std::size_t first = row.find('"', opening + 1);
  // In `"A" and "B"` the first quote closes, so the outer two are part of the name.
  const bool opens =
      row[first + 1] != ' ' && (!is_word_byte(row[first - 1]) || is_word_byte(row[first + 1]));
  std::size_t after_lone = nowhere;
  bool paired = true;
  for (std::size_t at = first; at - opening < longest_value;
       at = row.find('"', at + 1), paired = !paired) {
    const std::size_t next = row.find_first_not_of(' ', at + 1);
    if (next != nowhere && row[next] != delimiter) {
      continue;
    }
    if (paired) {
      return opens ? at : after_lone;
    }
    after_lone = std::min(after_lone, at);
  }
  return after_lone;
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

std::string in_quotes(std::string_view value) {
  std::string cell = "\"";
  for (const char c : value) {
    cell.append(c == '"' ? 2 : 1, c);
  }
  return cell + '"';
}

}  // namespace

bool split_cells(std::string_view row, char delimiter, std::vector<std::string_view>& cells,
                 std::string& scratch) {
  struct Target {
    std::vector<std::string_view>& cells;
    char* room;
  };
  cells.clear();
  // Most rows of stop_times.txt have no quotes, and libcsv would take thrice as long over them.
  if (row.find('"') == nowhere) {
    for (const char* cell = row.begin();; ++cell) {
      const char* const end = std::find(cell, row.end(), delimiter);
      cells.push_back(trim({cell, end}));
      if ((cell = end) == row.end()) {
        return true;
      }
    }
  }
  scratch.resize(std::max(scratch.size(), row.size()));
  Target target{cells, scratch.data()};
  const auto add = [](void* cell, std::size_t size, void* data) {
    auto& [found, room] = *static_cast<Target*>(data);
    std::copy_n(static_cast<const char*>(cell), size, room);
    found.push_back(trim({room, size}));
    room += size;
  };
  csv_parser parser{};
  csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
  const std::unique_ptr<csv_parser, decltype(&csv_free)> buffer(&parser, csv_free);
  csv_set_delim(&parser, delimiter);
  csv_set_blk_size(&parser, row.size() + 1);
  return csv_parse(&parser, row.data(), row.size(), add, nullptr, &target) == row.size() &&
         csv_fini(&parser, add, nullptr, &target) == 0;
}

RequotedRow requoted(std::string_view row, char delimiter) {
  RequotedRow mended;
  for (std::size_t at = 0; at <= row.size();) {
    std::size_t end = cell_end(row, at, delimiter);
    const std::string_view plain = trim(row.substr(at, end - at));
    std::string cell = in_quotes(plain);
    if (plain.starts_with('"')) {
      const auto opening = static_cast<std::size_t>(plain.data() - row.data());
      const std::size_t closing = closing_quote(row, opening);
      if (closing != nowhere && ends_cell(row, closing, delimiter)) {
        cell = row.substr(opening, closing + 1 - opening);
        end = cell_end(row, closing, delimiter);
      } else if (closing == nowhere ||
                 row.substr(opening, closing - opening).find('\n') != nowhere) {
        return {std::string(row)};
      } else if (const auto loose = loose_closing_quote(row, opening, delimiter);
                 loose != nowhere) {
        const std::string value = without_backslashes(row.substr(opening + 1, loose - opening - 1));
        mended.guessed = mended.guessed.empty() ? value : mended.guessed;
        cell = in_quotes(value);
        end = cell_end(row, loose, delimiter);
      }
    }
    mended.row.append(at == 0 ? 0 : 1, delimiter).append(cell);
    at = end + 1;
  }
  return mended;
}

std::string csv_cell(std::string_view value) {
  return value.find_first_of(",;\"\t\r\n") == nowhere ? std::string(value) : in_quotes(value);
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
