#include "text/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "text/by_name.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

bool has(const std::vector<std::string>& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

/// Renaming is offered only if it can mend the whole header.
InputError incomplete_header(const std::filesystem::path& file, Sheet::Row header,
                             const std::vector<std::string>& required) {
  const std::vector<std::string> folded = names_of(header.cells, fold);
  std::vector<std::string> missing = required;
  std::erase_if(missing, [&](const std::string& name) { return has(folded, name); });
  std::erase_if(header.cells, [&](const std::string& name) { return has(required, fold(name)); });
  std::vector<std::string> renamings;
  for (const std::string& name : missing) {
    if (const auto near = nearest(name, header.cells)) {
      renamings.push_back(fmt::format("{} to {}", quote(*near), name));
      std::erase(header.cells, *near);
    }
  }
  const std::string layout =
      fmt::format("lay the table out with a column each for {}, under one line of those names",
                  list(required, 24));
  return {
      file, header.number, fmt::format("the header has no column {}", quote(missing.front())),
      renamings.size() == missing.size()
          ? fmt::format("Rename the column {}, if that is it. If not, {}.", list(renamings), layout)
          : fmt::format("L{}.", layout.substr(1))};
}

Sheet as_sheet(Rows& rows) {
  Sheet sheet{rows.file};
  CellBudget budget(rows.file);
  while (rows.next()) {
    for (const std::string_view cell : rows.cells) {
      budget.take(1, cell.size());
    }
    sheet.rows.push_back({rows.line, {rows.cells.begin(), rows.cells.end()}});
  }
  return sheet;
}

}  // namespace

std::size_t columns_found(const Sheet& sheet, const std::vector<std::string>& names) {
  std::size_t most = 0;
  for (std::size_t row = 0; row < sheet.rows.size() && row <= most_title_rows; ++row) {
    most = std::max(most, names_found(sheet.rows[row], names));
  }
  return most;
}

Input as_sheet_if(Input input, bool (*fits)(const Sheet&)) {
  if (input.sheet) {
    return input;
  }
  const TextStart start = look_at_start(input, {});
  return fits(start.rows) ? open_sheet(as_sheet(*text_rows(std::move(input), start.delimiter, {})))
                          : std::move(input);
}

Table::Table(Input input, const std::vector<std::string>& required) {
  if (input.sheet) {
    rows_ = sheet_rows(input, 0, input.sheet->rows.size());
  } else {
    const char delimiter = look_at_start(input, required).delimiter;
    rows_ = text_rows(std::move(input), delimiter, required);
  }
  std::optional<Sheet::Row> best;
  for (std::size_t tried = 0; tried <= most_title_rows && rows_->next(); ++tried) {
    Sheet::Row row{line(), {cells().begin(), cells().end()}};
    if (names_found(row, required) == required.size()) {
      take_header(std::move(row.cells), row.number);
      return;
    }
    if (!best || names_found(row, required) > names_found(*best, required)) {
      best = std::move(row);
    }
  }
  if (best) {
    throw incomplete_header(file(), std::move(*best), required);
  }
}

Table::Table(SheetRange range, const Input& input)
    : rows_(sheet_rows(input, range.first, range.end)) {
  take_header(std::move(range.headings), input.sheet->rows[range.header].number);
}

void Table::take_header(std::vector<std::string> written, std::size_t line) {
  header_ = names_of(written, fold);
  written_header_ = std::move(written);
  header_line_ = rows_->line = line;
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

bool Table::next() { return rows_->next_under(written_header_); }

bool Table::next_kept() {
  if (!next()) {
    return false;
  }
  for (const std::string_view cell : cells()) {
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
  return {file(), line(), fault, remedy};
}

InputError Table::error(const Column& column, const std::string& fault,
                        const std::string& remedy) const {
  const std::string cell = rows_->cell_name(column.index);
  return error(cell.empty() ? fault : fmt::format("in cell {}, {}", cell, fault), remedy);
}

std::string Table::where(const Column& column) const {
  const std::string cell = rows_->cell_name(column.index);
  return cell.empty() ? fmt::format("on line {}", line()) : "in cell " + cell;
}

InputError Table::bad_cell(const Column& column, const std::string& wanted) const {
  if (!column.index) {
    return error(fmt::format("this row needs {}, and the header has no such column", column.name),
                 fmt::format("Add the column, and write {}.", wanted));
  }
  rows_->require_value(column.index);
  const std::string_view cell = (*this)[column];
  return error(column, fmt::format("{} is {}", column.name, cell.empty() ? "blank" : quote(cell)),
               fmt::format("Write {}.", wanted));
}

std::string_view Table::name(const Column& column) const {
  rows_->require_value(column.index);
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
