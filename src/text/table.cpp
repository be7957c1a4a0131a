#include "text/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "text/by_name.hpp"
#include "text/cells.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

struct HeaderGuess {
  std::size_t matches = 0;
  std::size_t line = 0;
  char delimiter = ',';
  std::vector<std::string> written;
  std::vector<std::string> folded;
};

bool has(const std::vector<std::string>& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool all_blank(std::span<const std::string_view> cells) {
  return std::all_of(cells.begin(), cells.end(), [](auto cell) { return cell.empty(); });
}

HeaderGuess as_header(std::vector<std::string> written, const std::vector<std::string>& required) {
  HeaderGuess guess{.written = std::move(written)};
  guess.folded = names_of(guess.written, fold);
  guess.matches = std::count_if(required.begin(), required.end(),
                                [&](const std::string& name) { return has(guess.folded, name); });
  return guess;
}

/// The line as a header, under the delimiter that finds most required columns, then most columns.
HeaderGuess guess_header(std::string_view line, const std::vector<std::string>& required) {
  HeaderGuess best;
  std::vector<std::string_view> cells;
  std::string scratch;
  for (const char delimiter : delimiters) {
    split_cells(line, delimiter, cells, scratch);
    std::string wrapped;
    if (required.size() > 1 && cells.size() == 1) {
      wrapped = cells.front();
      split_cells(wrapped, delimiter, cells, scratch);
    }
    // So that a value under one of a spreadsheet's spare columns is refused, not lost.
    while (!cells.empty() && cells.back().empty()) {
      cells.pop_back();
    }
    HeaderGuess guess = as_header({cells.begin(), cells.end()}, required);
    guess.delimiter = delimiter;
    if (std::pair(guess.matches, cells.size()) > std::pair(best.matches, best.folded.size())) {
      best = std::move(guess);
    }
  }
  return best;
}

/// Renaming is offered only if it can mend the whole header.
InputError incomplete_header(const std::filesystem::path& file, HeaderGuess header,
                             const std::vector<std::string>& required) {
  std::vector<std::string> missing = required;
  std::erase_if(missing, [&](const std::string& name) { return has(header.folded, name); });
  std::erase_if(header.written, [&](const std::string& name) { return has(required, fold(name)); });
  std::vector<std::string> renamings;
  for (const std::string& name : missing) {
    if (const auto near = nearest(name, header.written)) {
      renamings.push_back(fmt::format("{} to {}", quote(*near), name));
      std::erase(header.written, *near);
    }
  }
  const std::string layout =
      fmt::format("lay the table out with a column each for {}, under one line of those names",
                  list(required, 24));
  return {
      file, header.line, fmt::format("the header has no column {}", quote(missing.front())),
      renamings.size() == missing.size()
          ? fmt::format("Rename the column {}, if that is it. If not, {}.", list(renamings), layout)
          : fmt::format("L{}.", layout.substr(1))};
}

}  // namespace

std::size_t columns_found(const Sheet& sheet, const std::vector<std::string>& names) {
  std::size_t most = 0;
  for (std::size_t row = 0; row < sheet.rows.size() && row <= most_title_rows; ++row) {
    most = std::max(most, as_header(sheet.rows[row].cells, names).matches);
  }
  return most;
}

Table::Table(Input input, const std::vector<std::string>& required)
    : sheet_(input.sheet), end_row_(sheet_ ? sheet_->rows.size() : 0), lines_(std::move(input)) {
  find_header(required);
}

Table::Table(SheetRange range, Input input)
    : sheet_(input.sheet),
      next_row_(range.first),
      end_row_(range.end),
      lines_(std::move(input)),
      header_(names_of(range.headings, fold)),
      written_header_(std::move(range.headings)),
      header_line_(sheet_->rows[range.header].number),
      line_(header_line_) {}

std::optional<std::string_view> Table::next_line() {
  if (lines_.line() - last_filled_line_ > limits::rows) {
    throw InputError(file(), lines_.line(),
                     fmt::format("this is past the limit of {} empty rows together", limits::rows),
                     "Remove them.");
  }
  return lines_.next();
}

void Table::find_header(const std::vector<std::string>& required) {
  std::optional<HeaderGuess> best;
  for (std::size_t tried = 0; tried <= most_title_rows; ++tried) {
    HeaderGuess guess;
    if (next_row_ < end_row_) {
      row_ = &sheet_->rows[next_row_++];
      guess = as_header(row_->cells, required);
      line_ = row_->number;
    } else {
      auto line = next_line();
      while (line && is_empty_row(*line)) {
        line = next_line();
      }
      if (!line) {
        break;
      }
      guess = guess_header(*line, required);
      line_ = lines_.line();
    }
    guess.line = line_;
    if (guess.matches == required.size()) {
      header_line_ = line_;
      delimiter_ = guess.delimiter;
      header_ = std::move(guess.folded);
      written_header_ = std::move(guess.written);
      return;
    }
    if (!best || guess.matches > best->matches) {
      best = std::move(guess);
    }
  }
  if (best) {
    throw incomplete_header(file(), std::move(*best), required);
  }
}

Column Table::column(std::string_view name) const {
  const auto found = std::find(header_.begin(), header_.end(), name);
  if (found == header_.end()) {
    return {std::string(name), std::nullopt};
  }
  if (std::find(found + 1, header_.end(), name) != header_.end()) {
    throw InputError(file(), header_line_, fmt::format("two columns are named {}", quote(name)),
                     "Remove or rename one of them.");
  }
  return {std::string(name), static_cast<std::size_t>(found - header_.begin())};
}

std::vector<std::string> Table::unknown_columns(const std::vector<std::string>& known) const {
  std::vector<std::string> absent = known;
  std::erase_if(absent, [&](const std::string& name) { return has(header_, name); });
  std::vector<std::string> unknown;
  for (std::size_t index = 0; index < header_.size(); ++index) {
    const std::string& written = written_header_[index];
    if (written.empty() || has(known, header_[index])) {
      continue;
    }
    if (const auto near = nearest(written, absent)) {
      throw InputError(file(), header_line_, fmt::format("unknown column {}", quote(written)),
                       fmt::format("Did you mean {}? If not, remove the column.", quote(*near)));
    }
    unknown.push_back(written);
  }
  return unknown;
}

bool Table::has_spare_values(std::span<const std::string_view> cells) const {
  return cells.size() > header_.size() && !all_blank(cells.subspan(header_.size()));
}

/// A reading counts only if it gives the row as many cells as the header has, or as it had anyway.
/// Quotes that do not pair are a last resort, for a row that cannot be read otherwise.
bool Table::mend_inner_quotes(std::string_view line, bool closed) {
  const auto keeps_quote = [](std::string_view cell) { return cell.starts_with('"'); };
  if (closed && std::none_of(cells_.begin(), cells_.end(), keeps_quote)) {
    return false;
  }
  const bool readable = closed && !has_spare_values(cells_);
  for (const InnerQuotes inner : {InnerQuotes::paired, InnerQuotes::any}) {
    const auto first = split_with_inner_quotes(line, delimiter_, inner, mended_cells_);
    const std::vector<std::string_view> cells(mended_cells_.begin(), mended_cells_.end());
    const bool fits = cells.size() >= header_.size() ? !has_spare_values(cells)
                                                     : closed && cells.size() == cells_.size();
    if (first && fits && (inner == InnerQuotes::paired || !readable)) {
      cells_ = cells;
      if (mended_rows_++ == 0) {
        first_mended_ = fmt::format("line {} was read with {}", line_, quote(cells_[*first]));
      }
      return true;
    }
  }
  return false;
}

/// A spreadsheet that expects another delimiter holds each row in one cell, and saves it in quotes.
void Table::unwrap_row() {
  if (header_.size() < 3 || cells_.size() != 1) {
    return;
  }
  std::vector<std::string_view> inner;
  std::string scratch;
  if (split_cells(cells_.front(), delimiter_, inner, scratch) && inner.size() == header_.size()) {
    mended_cells_ = std::vector<std::string>(inner.begin(), inner.end());
    cells_.assign(mended_cells_.begin(), mended_cells_.end());
    if (mended_rows_++ == 0) {
      first_mended_ = fmt::format("line {} is in quotes as a whole, and was read as {}", line_,
                                  counted(cells_.size(), "cell"));
    }
  }
}

std::optional<std::string> Table::warning() const {
  if (sheet_) {
    return first_spare_.empty() ? std::nullopt
                                : std::optional(fmt::format(
                                      "Ignored the cells of {} that have no heading, from {} on.",
                                      file().filename().string(), first_spare_));
  }
  if (mended_rows_ == 0) {
    return std::nullopt;
  }
  return fmt::format(
      "{} has {} with stray quotes; {}. If that looks wrong, put quotes round "
      "each such value alone, and double those inside it.",
      file().filename().string(), counted(mended_rows_, "row"), first_mended_);
}

void Table::split_row(std::string_view first_line) {
  const bool closed = split_cells(first_line, delimiter_, cells_, scratch_);
  if (first_line.find('"') == std::string_view::npos || mend_inner_quotes(first_line, closed)) {
    return;
  }
  if (closed) {
    unwrap_row();
    return;
  }
  split_across_lines(first_line, lines_, delimiter_, cells_, joined_, scratch_);
}

bool Table::next_of_sheet() {
  while (next_row_ < end_row_) {
    row_ = &sheet_->rows[next_row_++];
    line_ = row_->number;
    cells_.assign(row_->cells.begin(), row_->cells.end());
    if (cells_.size() > header_.size() && first_spare_.empty()) {
      first_spare_ = cell_name(line_, cells_.size() - 1);
    }
    cells_.resize(header_.size());
    // A heading may be merged over two rows, and a header repeated for each printed page.
    if (!all_blank(cells_) && !std::ranges::equal(cells_, written_header_)) {
      return true;
    }
  }
  return false;
}

bool Table::next() {
  if (sheet_) {
    return next_of_sheet();
  }
  while (const auto line = next_line()) {
    line_ = lines_.line();
    split_row(*line);
    if (all_blank(cells_)) {
      continue;
    }
    last_filled_line_ = line_;
    if (has_spare_values(cells_)) {
      throw error(fmt::format("this row has {} cells, but the header has {}", cells_.size(),
                              header_.size()),
                  fmt::format("Put quotes around any value that holds {}, and give each column a "
                              "name in the header.",
                              delimiter_ == '\t' ? "a tab" : fmt::format("'{}'", delimiter_)));
    }
    cells_.resize(header_.size());
    return true;
  }
  return false;
}

bool Table::next_kept() {
  if (!next()) {
    return false;
  }
  for (const std::string_view cell : cells_) {
    kept_bytes_ += cell.size();
  }
  if (++kept_rows_ > limits::rows || kept_bytes_ > limits::kept_bytes) {
    throw error(fmt::format("this table is past the limit of {} rows or {} MiB", limits::rows,
                            limits::kept_bytes >> 20U),
                "Cut it down to what is to be planned.");
  }
  return true;
}

InputError Table::error(const std::string& fault, const std::string& remedy) const {
  return {file(), line_, fault, remedy};
}

InputError Table::error(const Column& column, const std::string& fault,
                        const std::string& remedy) const {
  return sheet_ && column.index ? sheet_->error(*row_, *column.index, fault, remedy)
                                : error(fault, remedy);
}

std::string Table::where(const Column& column) const {
  return sheet_ && column.index ? "in cell " + cell_name(line_, *column.index)
                                : fmt::format("on line {}", line_);
}

void Table::require_value(const Column& column) const {
  if (sheet_ && column.index) {
    sheet_->require_value(*row_, *column.index);
  }
}

InputError Table::bad_cell(const Column& column, const std::string& wanted) const {
  if (!column.index) {
    return error(fmt::format("this row needs {}, and the header has no such column", column.name),
                 fmt::format("Add the column, and write {}.", wanted));
  }
  require_value(column);
  const std::string_view cell = (*this)[column];
  return error(column, fmt::format("{} is {}", column.name, cell.empty() ? "blank" : quote(cell)),
               fmt::format("Write {}.", wanted));
}

std::string_view Table::name(const Column& column) const {
  require_value(column);
  const std::string_view cell = (*this)[column];
  if (cell.empty() && column.index) {
    throw error(column, fmt::format("{} is blank", column.name), "Fill it in, or remove the row.");
  }
  if (cell.empty() || cell.size() > limits::name_bytes) {
    throw bad_cell(column, fmt::format("a name of up to {} bytes", limits::name_bytes));
  }
  return cell;
}

Seconds Table::clock(const Column& column) const {
  if (const auto time = parse_clock((*this)[column])) {
    return *time;
  }
  throw bad_cell(column, "a time such as 06:05, or 25:10 for ten past one the next morning");
}

double Table::number(const Column& column, double least, double most) const {
  const auto value = parse_number((*this)[column]);
  if (!value || *value < least || *value > most) {
    throw bad_cell(column, fmt::format("a number from {} to {}", least, most));
  }
  return *value;
}

std::int64_t Table::integer(const Column& column, std::int64_t least, std::int64_t most) const {
  const auto value = parse_integer((*this)[column]);
  if (!value || *value < least || *value > most) {
    throw bad_cell(column,
                   fmt::format("a whole number from {} to {}, in digits alone", least, most));
  }
  return *value;
}

Minutes Table::minutes(const Column& column, Minutes least) const {
  constexpr Seconds an_hour = 3600;
  const auto time = parse_clock((*this)[column]);
  if (time && *time >= 60 * least && *time < an_hour && *time % 60 == 0) {
    return *time / 60;
  }
  return static_cast<Minutes>(integer(column, least, limits::span));
}

std::chrono::year_month_day Table::date(const Column& column) const {
  if (const auto value = parse_date((*this)[column])) {
    return *value;
  }
  throw bad_cell(column, "a date with the year first, such as 20270331");
}

}  // namespace runcut::text
