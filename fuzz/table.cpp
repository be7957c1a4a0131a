// Any bytes as a table: its cells are UTF-8, and read the same once written again.
#include "text/table.hpp"

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "fuzzer.hpp"
#include "text/cell_values.hpp"
#include "text/cells.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/originals.hpp"
#include "text/parse.hpp"
#include "text/spelling.hpp"

void runcut::fuzz::exercise(const std::string& bytes) {
  text::Table table(text::open_memory("table.csv", bytes), {"a"});
  std::vector<std::string_view> again;
  std::string scratch;
  while (table.next()) {
    const std::vector<std::string> cells(table.cells().begin(), table.cells().end());
    std::string row = text::csv_row(cells);
    row.pop_back();
    require(text::split_cells(row, ',', again, scratch) &&
            std::equal(cells.begin(), cells.end(), again.begin(), again.end()));
    for (const std::string& cell : cells) {
      require(text::is_utf8(cell) && text::unguard_formula(text::guard_formula(cell)) == cell);
      const auto time = text::parse_clock(cell);
      require(!time || text::parse_clock(text::format_seconds(*time)) == time);
      const auto date = text::parse_date(cell);
      require(!date || text::parse_date(text::format_date(*date)) == date);
      const auto whole = text::parse_integer(cell);
      require(!whole || text::parse_number(cell) == static_cast<double>(*whole));
      const auto saved_time = text::parse_spreadsheet_time(cell);
      require(!saved_time || std::abs(*saved_time) <= limits::span);
      require(text::is_utf8(text::appearance(cell)));
      require(!text::Spelling(cell).labelled_apart(text::Spelling(cell)));
      require(cell.ends_with(text::without_leading_zeros(cell)));
      require(!text::may_be_saved_as(cell, ""));
    }
  }
}
