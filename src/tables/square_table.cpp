#include "tables/square_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <utility>

#include "notes/notes.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/parse.hpp"
#include "text/table.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

struct Square {
  std::size_t header = 0;  ///< Into Sheet::rows.
  std::size_t labels = 0;  ///< The column of the rows' places.
};

/// The words "from" and "to" of a cell such as "From/To", in their order.
std::vector<std::string> ways_in(std::string_view corner) {
  std::vector<std::string> words = text::words_of(corner);
  std::erase_if(words, [](const std::string& word) { return word != "from" && word != "to"; });
  return words;
}

bool is_no_way(std::string_view cell) {
  return text::is_void(cell) || text::is_one_of(text::fold(cell), {"x", "n/a", "na"});
}

/// Its corner says what the table is, or its places are also those of rows. One such place will do
/// if minutes follow.
std::optional<Square> square_under(const text::Sheet& sheet, std::size_t header) {
  const text::Sheet::Row& headings = sheet.rows[header];
  const text::Sheet::Row& first = sheet.rows[header + 1];
  const std::size_t labels =
      std::ranges::find_if(
          first.cells,
          [](const std::string& cell) {
            return !cell.empty() && !text::is_one_of(text::fold(cell), {"from", "to"});
          }) -
      first.cells.begin();
  std::set<std::string> across;
  bool has_minutes = true;
  for (std::size_t column = labels + 1; column < headings.cells.size(); ++column) {
    if (text::is_one_of(text::fold(headings[column]), {"from", "to", "minutes"})) {
      return std::nullopt;
    }
    has_minutes = has_minutes && (is_no_way(first[column]) || text::has_digit(first[column]));
    across.insert(text::appearance(headings[column]));
  }
  across.erase("");
  const std::size_t places = across.size();
  for (const text::Sheet::Row& row : std::span(sheet.rows).subspan(header + 1)) {
    across.erase(text::appearance(row[labels]));
  }
  const std::size_t shared = places - across.size();
  const bool is_square =
      (places > 0 && ways_in(headings[labels]).size() == 2 && (has_minutes || shared > 0)) ||
      (places > 1 && shared >= (has_minutes ? 1 : 2));
  return is_square ? std::optional(Square{header, labels}) : std::nullopt;
}

std::optional<Square> square_in(const text::Sheet& sheet) {
  if (is_pair_list(sheet)) {
    return std::nullopt;
  }
  for (std::size_t row = 0; row + 1 < sheet.rows.size() && row <= text::most_title_rows; ++row) {
    if (const auto square = square_under(sheet, row)) {
      return square;
    }
  }
  return std::nullopt;
}

class SquareReader {
 public:
  SquareReader(const text::Input& input, Square square)
      : sheet_(*input.sheet),
        header_(sheet_.rows[square.header]),
        labels_{"the place of this row", square.labels},
        table_({square.header, square.header + 1, sheet_.rows.size(), header_.cells}, input) {
    file_.file = sheet_.file;
    file_.is_square = true;
    for (const text::Sheet::Row& row : std::span(sheet_.rows).subspan(square.header + 1)) {
      down_.insert(text::appearance(row[square.labels]));
    }
    for (const std::string& heading : header_.cells) {
      across_.insert(text::appearance(heading));
    }
  }

  PairTable read() {
    refuse_distances();
    while (table_.next_kept()) {
      read_row();
    }
    if (is_triangle()) {
      mirror();
    } else if (may_be_transposed()) {
      require_symmetry();
    }
    remarks_.warn(file_.notes, "ignored-cells", "Ignored", "remark", "in " + name());
    notes::note_repairs(table_, file_.notes);
    return std::move(file_);
  }

 private:
  [[nodiscard]] std::string name() const { return sheet_.file.filename().string(); }

  /// Its title and its header.
  [[nodiscard]] std::span<const text::Sheet::Row> top() const {
    return {sheet_.rows.data(), &header_ + 1};
  }

  void refuse_distances() const {
    std::string title = sheet_.name + ' ' + std::string(header_[*labels_.index]);
    for (const text::Sheet::Row& row : top().first(top().size() - 1)) {
      title += fmt::format(" {}", fmt::join(row.cells, " "));
    }
    if (text::has_word(title, {"km", "kilometres", "kilometers", "miles", "metres", "meters"}) &&
        !text::has_word(title, {"min", "mins", "minutes", "time", "times"})) {
      throw sheet_.error(
          header_, *labels_.index,
          "a table starts whose name or title says that it holds distances",
          "Give a table of minutes. If this is one, put the word minutes in its title.");
    }
  }

  /// "To/From" may put either one down the side, and "From" may stand over the columns.
  [[nodiscard]] bool may_be_transposed() const {
    const auto is_from = [](const std::string& cell) { return text::fold(cell) == "from"; };
    const std::span<const text::Sheet::Row> rows = top();
    const std::vector<std::string>& above = rows[rows.size() - (rows.size() > 1 ? 2 : 1)].cells;
    return ways_in(header_[*labels_.index]) == std::vector<std::string>{"to", "from"} ||
           (above.size() > *labels_.index &&
            std::any_of(above.begin() + *labels_.index + 1, above.end(), is_from));
  }

  /// Text is a remark unless both its row and its column are of places that stand on both sides.
  void read_row() {
    const std::string_view label = table_[labels_];
    const bool of_place = !label.empty() && across_.contains(text::appearance(label));
    bool has_cells = false;
    for (std::size_t column = *labels_.index + 1; column < header_.cells.size(); ++column) {
      const std::string_view cell = table_.cells()[column];
      if (is_no_way(cell)) {
        continue;
      }
      has_cells = true;
      const bool is_text = cell.find_first_not_of("0123456789:.,+- ") != std::string_view::npos &&
                           !sheet_.valueless.contains({table_.line(), column});
      const bool among_places = of_place && down_.contains(text::appearance(header_[column]));
      const bool has_unit = text::has_word(cell, {"min", "mins", "minutes"});
      if (is_text && !among_places && !has_unit) {
        remarks_.add(cell, table_);
      } else {
        add_cell({fmt::format("the time to {}", text::quote(header_[column])), column});
      }
    }
    if (!has_cells && !of_place && !label.empty()) {
      remarks_.add(label, table_);
    }
  }

  void add_cell(const text::Column& cell) {
    const std::size_t column = *cell.index;
    sheet_.require_value(header_, column);
    if (header_[column].empty() || header_[column].size() > limits::name_bytes) {
      throw table_.error(
          cell, fmt::format("{} has no place above it", text::quote(table_[cell])),
          fmt::format("Name the place in cell {}, in up to {} bytes, or clear the column.",
                      text::cell_name(header_.number, column), limits::name_bytes));
    }
    const std::size_t from = file_.add_name(table_.name(labels_), table_.line(), *labels_.index);
    const std::size_t to = file_.add_name(header_[column], header_.number, column);
    const Minutes minutes = table_.minutes(cell, 0);
    const auto [first, fresh] =
        cells_.try_emplace({from, to}, Cell{minutes, table_.line(), column});
    if (!fresh && first->second.minutes != minutes) {
      throw table_.error(
          cell,
          fmt::format("{} to {} takes {} min, and {} in cell {}", text::quote(file_.names[from]),
                      text::quote(file_.names[to]), minutes, first->second.minutes,
                      text::cell_name(first->second.line, first->second.column)),
          "Give each place one row and one column.");
    }
    if (cells_.size() > limits::rows) {
      throw table_.error(fmt::format("this table is past the limit of {} pairs", limits::rows),
                         "Cut it down to what is to be planned.");
    }
    if (fresh && (from != to || minutes > 0)) {
      file_.rows.push_back({from, to, {minutes}, table_.line()});
    }
  }

  /// No pair is given both ways. Read as one way each, no bus could return.
  [[nodiscard]] bool is_triangle() const {
    return std::ranges::none_of(file_.rows, [&](const PairTable::Row& row) {
      return row.from != row.to && cells_.contains({row.to, row.from});
    });
  }

  void mirror() {
    const std::vector<PairTable::Row> given = file_.rows;
    for (const PairTable::Row& row : given) {
      if (row.from != row.to) {
        file_.rows.push_back({row.to, row.from, row.drive, row.line});
      }
    }
    if (file_.rows.size() > given.size()) {
      const PairTable::Row& added = file_.rows[given.size()];
      const Cell& cell = cells_.at({added.to, added.from});
      notes::assume(
          file_.notes,
          "{} gives no pair of places both ways, so each cell holds for both: {} is also {} to {}.",
          name(), text::cell_name(cell.line, cell.column), text::quote(file_.names[added.from]),
          text::quote(file_.names[added.to]));
    }
  }

  void require_symmetry() const {
    for (const auto& [pair, cell] : cells_) {
      const auto back = cells_.find({pair.second, pair.first});
      if (back == cells_.end() || back->second.minutes != cell.minutes) {
        throw sheet_.error(
            header_, *labels_.index,
            fmt::format("the labels leave in doubt whether cell {} is from {} or to it",
                        text::cell_name(cell.line, cell.column),
                        text::quote(file_.names[pair.first])),
            "Each row must be from its place: if it is not, transpose the table. Then write "
            "From/To in this cell, and no From above it.");
      }
    }
  }

  struct Cell {
    Minutes minutes = 0;
    std::size_t line = 0;
    std::size_t column = 0;
  };

  const text::Sheet& sheet_;
  const text::Sheet::Row& header_;
  text::Column labels_;
  text::Table table_;
  PairTable file_;
  std::map<std::pair<std::size_t, std::size_t>, Cell> cells_;
  std::set<std::string> across_;  ///< By their appearance, as are the next.
  std::set<std::string> down_;
  notes::Tally remarks_;
};

}  // namespace

bool is_square_table(const text::Sheet& sheet) { return square_in(sheet).has_value(); }

PairTable read_square_table(const text::Input& input) {
  return SquareReader(input, square_in(*input.sheet).value()).read();
}

}  // namespace runcut::tables
