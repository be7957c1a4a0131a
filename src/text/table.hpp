// Reading a table row by row, however it was saved.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runcut/error.hpp"
#include "runcut/problem.hpp"
#include "text/rows.hpp"
#include "text/sheet.hpp"

namespace runcut::text {

struct Column {
  std::string name;
  std::optional<std::size_t> index;  ///< Unset if the table lacks it; its cells are then blank.
};

/// Where a table lies in a sheet, by indices into Sheet::rows.
struct SheetRange {
  std::size_t header = 0;
  std::size_t first = 0;
  std::size_t end = 0;
  std::vector<std::string> headings;
};

/// The most of these columns that one of the sheet's first rows has.
[[nodiscard]] std::size_t columns_found(const Sheet& sheet, const std::vector<std::string>& names);

/// Delimited text as a sheet if its first rows fit, and else the input as it was. Throws
/// InputError.
[[nodiscard]] Input as_sheet_if(Input input, bool (*fits)(const Sheet&));

/// The input is a sheet, or text whose cells are parted by commas, semicolons, tabs or bars. Cells
/// are trimmed, and empty rows are skipped. Every fault is an InputError with the file and line,
/// and for a sheet the cell.
class Table {
 public:
  /// The header is the first line that has the `required` columns, so a title may stand above it.
  /// Names are given as `fold` writes them. A file with nothing in it is a table with no rows.
  Table(Input input, const std::vector<std::string>& required);
  /// The input is a sheet.
  Table(SheetRange range, const Input& input);

  [[nodiscard]] Column column(std::string_view name) const;
  /// Folded: in lower case, with underscores.
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  /// As the file spells it.
  [[nodiscard]] const std::vector<std::string>& written_header() const { return written_header_; }
  /// Refuses a column that misspells an absent one of `known`, whose values would else be lost.
  /// Returns the other columns that are not known.
  std::vector<std::string> unknown_columns(const std::vector<std::string>& known) const;

  /// Moves to the next row; views of the last one end here.
  [[nodiscard]] bool next();

  /// As `next`, for a reader that keeps every row: refuses a table too large for that.
  [[nodiscard]] bool next_kept();

  /// As many as the header has.
  [[nodiscard]] std::span<const std::string_view> cells() const { return rows_->cells; }
  [[nodiscard]] std::string_view operator[](const Column& column) const {
    return column.index ? rows_->cells[*column.index] : std::string_view();
  }

  /// A name that may be blank.
  [[nodiscard]] std::string_view label(const Column& column) const {
    return (*this)[column].empty() ? std::string_view() : name(column);
  }

  /// These refuse a blank cell.
  [[nodiscard]] std::string_view name(const Column& column) const;
  [[nodiscard]] Seconds clock(const Column& column) const;
  [[nodiscard]] double number(const Column& column, double least, double most) const;
  [[nodiscard]] std::int64_t integer(const Column& column, std::int64_t least,
                                     std::int64_t most) const;
  /// Whole minutes, or under an hour a time such as 0:12. A longer one may be minutes and seconds.
  [[nodiscard]] Minutes minutes(const Column& column, Minutes least) const;
  [[nodiscard]] std::chrono::year_month_day date(const Column& column) const;

  /// To throw: a fault in the current row.
  [[nodiscard]] InputError error(const std::string& fault, const std::string& remedy) const;
  /// To throw: a fault in one of its cells.
  [[nodiscard]] InputError error(const Column& column, const std::string& fault,
                                 const std::string& remedy) const;
  /// "on line 7", or in a sheet "in cell C7".
  [[nodiscard]] std::string where(const Column& column) const;
  /// To throw: the cell is not what is `wanted`.
  [[nodiscard]] InputError bad_cell(const Column& column, const std::string& wanted) const;
  [[nodiscard]] const std::filesystem::path& file() const { return rows_->file; }
  [[nodiscard]] std::size_t line() const { return rows_->line; }
  [[nodiscard]] At at() const { return {file(), line()}; }
  [[nodiscard]] At header_at() const { return {file(), header_line_}; }
  /// What stray quotes in the rows so far were taken to mean, or what was passed over beside them.
  [[nodiscard]] std::optional<Notice> warning() const { return rows_->warning(); }

 private:
  void take_header(std::vector<std::string> written, std::size_t line);

  std::unique_ptr<Rows> rows_;
  std::vector<std::string> header_;
  std::vector<std::string> written_header_;
  std::size_t header_line_ = 0;
  std::size_t kept_rows_ = 0;
  std::size_t kept_bytes_ = 0;
};

}  // namespace runcut::text
