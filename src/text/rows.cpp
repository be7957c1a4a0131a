#include "text/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "text/by_name.hpp"
#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

class TextRows : public Rows {
 public:
  TextRows(Input input, char delimiter, std::vector<std::string> required)
      : lines_(std::move(input)), delimiter_(delimiter), required_(std::move(required)) {
    file = lines_.file();
  }

  bool next() override {
    const std::size_t last_filled = lines_.line();
    while (const auto text = lines_.next()) {
      line = lines_.line();
      if (!split_cells(*text, delimiter_, cells, scratch_)) {
        split_with_stray_or_open_quotes(std::string(*text));
      }
      // So that a value under one of a spreadsheet's spare columns is refused, not lost.
      while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
      }
      if (cells.size() == 1) {
        unwrap();
      }
      if (!cells.empty()) {
        return true;
      }
      if (line - last_filled > limits::rows) {
        throw InputError(
            file, line,
            fmt::format("this is past the limit of {} empty rows together", limits::rows),
            "Remove them.");
      }
    }
    return false;
  }

  bool next_under(std::span<const std::string> header) override {
    width_ = header.size();
    if (!next()) {
      return false;
    }
    if (cells.size() > header.size()) {
      throw InputError(
          file, line,
          fmt::format("this row has {} cells, but the header has {}", cells.size(), header.size()),
          fmt::format("Put quotes around any value that holds {}, and give each column a name in "
                      "the header.",
                      delimiter_ == '\t' ? "a tab" : fmt::format("'{}'", delimiter_)));
    }
    cells.resize(header.size());
    return true;
  }

  [[nodiscard]] std::optional<Notice> warning() const override {
    if (guessed_rows_ == 0) {
      return std::nullopt;
    }
    return notice(
        "stray-quotes", {file, first_line_},
        fmt::format("{} has {} with stray quotes; {}. If that looks wrong, put quotes round each "
                    "such value "
                    "alone, and double those inside it.",
                    file.filename().string(), counted(guessed_rows_, "row"), first_guess_));
  }

 private:
  void split_with_stray_or_open_quotes(std::string row) {
    constexpr std::size_t most_lines_in_a_row = 100;
    RequotedRow mended = requoted(row, delimiter_);
    while (!split_cells(mended.row, delimiter_, cells, scratch_)) {
      const auto more = lines_.next();
      if (!more || lines_.line() - line > most_lines_in_a_row || row.size() > limits::line_bytes) {
        throw InputError(file, line,
                         "a quote opens in this row and does not close at the end of a cell",
                         "Close the quote, and double any quote inside the value.");
      }
      mended = requoted(row.append(1, '\n').append(*more), delimiter_);
    }
    if (!mended.guessed.empty() && guessed_rows_++ == 0) {
      first_line_ = line;
      first_guess_ = fmt::format("line {} was read with {}", line, quote(mended.guessed));
    }
  }

  /// A spreadsheet that expects another delimiter holds each row in one cell, and saves it in
  /// quotes.
  void unwrap() {
    std::vector<std::string_view> inner;
    if (!split_cells(cells.front(), delimiter_, inner, unwrapped_)) {
      return;
    }
    if (width_ == 0 && required_.size() > 1 &&
        names_found({line, {inner.begin(), inner.end()}}, required_) == required_.size()) {
      cells = inner;
    } else if (width_ >= 3 && inner.size() == width_) {
      cells = inner;
      if (guessed_rows_++ == 0) {
        first_line_ = line;
        first_guess_ = fmt::format("line {} is in quotes as a whole, and was read as {}", line,
                                   counted(width_, "cell"));
      }
    }
  }

  LineReader lines_;
  char delimiter_;
  std::vector<std::string> required_;
  std::size_t width_ = 0;  ///< Of the header, once that is found.
  std::string scratch_;
  std::string unwrapped_;
  std::size_t guessed_rows_ = 0;
  std::string first_guess_;
  std::size_t first_line_ = 0;
};

class SheetRows : public Rows {
 public:
  SheetRows(const Input& input, std::size_t first, std::size_t end)
      : sheet_(input.sheet), next_(first), end_(end) {
    file = input.name;
  }

  bool next() override {
    if (next_ >= end_) {
      return false;
    }
    const Sheet::Row& row = sheet_->rows[next_++];
    line = row.number;
    cells.assign(row.cells.begin(), row.cells.end());
    return true;
  }

  bool next_under(std::span<const std::string> header) override {
    while (next()) {
      if (cells.size() > header.size() && first_spare_.empty()) {
        first_line_ = line;
        first_spare_ = cell_name(cells.size() - 1);
      }
      cells.resize(header.size());
      // A heading may be merged over two rows, and a header repeated for each printed page.
      if (!std::ranges::all_of(cells, [](std::string_view cell) { return cell.empty(); }) &&
          !std::ranges::equal(cells, header)) {
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::optional<Notice> warning() const override {
    if (first_spare_.empty()) {
      return std::nullopt;
    }
    return notice("ignored-cells", {file, first_line_},
                  fmt::format("Ignored the cells of {} that have no heading, from {} on.",
                              file.filename().string(), first_spare_));
  }

  [[nodiscard]] std::string cell_name(std::optional<std::size_t> column) const override {
    return column ? text::cell_name(line, *column) : "";
  }

  void require_value(std::optional<std::size_t> column) const override {
    if (column) {
      sheet_->require_value(sheet_->rows[next_ - 1], *column);
    }
  }

 private:
  std::shared_ptr<const Sheet> sheet_;
  std::size_t next_;
  std::size_t end_;
  std::size_t first_line_ = 0;  ///< Of the first spare cell.
  std::string first_spare_;     ///< The name of a cell that has no heading.
};

/// Those before any fault, which the real reader meets too.
Sheet first_rows(Input& input, char delimiter, const std::vector<std::string>& required) {
  Sheet sheet{input.name};
  peek(input, [&](Input start) {
    start.read = [whole = start.read, seen = std::size_t{0}](std::span<char> buffer) mutable {
      const std::size_t count = seen > limits::line_bytes ? 0 : whole(buffer);
      seen += count;
      return count;
    };
    TextRows rows(std::move(start), delimiter, required);
    while (sheet.rows.size() < 4 * most_title_rows && rows.next()) {
      sheet.rows.push_back({rows.line, {rows.cells.begin(), rows.cells.end()}});
    }
  });
  return sheet;
}

/// The most `required` columns in a row, and that row's width. Else the rows and cells parted.
std::array<std::size_t, 3> merit_of(const Sheet& sheet, const std::vector<std::string>& required) {
  std::array<std::size_t, 3> merit{};
  for (const Sheet::Row& row : sheet.rows) {
    const std::size_t width = row.cells.size();
    if (const std::size_t found = names_found(row, required); found > merit[0]) {
      merit = {found, width, 0};
    } else if (merit[0] == 0) {
      merit = {0, merit[1] + (width > 1 ? 1 : 0), merit[2] + width};
    }
  }
  return merit;
}

}  // namespace

std::unique_ptr<Rows> text_rows(Input input, char delimiter, std::vector<std::string> required) {
  return std::make_unique<TextRows>(std::move(input), delimiter, std::move(required));
}

std::unique_ptr<Rows> sheet_rows(const Input& input, std::size_t first, std::size_t end) {
  return std::make_unique<SheetRows>(input, first, end);
}

std::size_t names_found(const Sheet::Row& row, std::span<const std::string> names) {
  const std::vector<std::string> folded = names_of(row.cells, fold);
  return std::ranges::count_if(
      names, [&](const std::string& name) { return std::ranges::count(folded, name) > 0; });
}

TextStart look_at_start(Input& input, const std::vector<std::string>& required) {
  TextStart best{',', first_rows(input, ',', required)};
  for (const char delimiter : {';', '\t', '|'}) {
    Sheet rows = first_rows(input, delimiter, required);
    if (merit_of(rows, required) > merit_of(best.rows, required)) {
      best = {delimiter, std::move(rows)};
    }
  }
  return best;
}

}  // namespace runcut::text
