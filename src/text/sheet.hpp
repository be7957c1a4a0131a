// A table that is held whole, so that its layout can be made out before it is read.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runcut/error.hpp"
#include "text/input.hpp"

namespace runcut::text {

/// A header has at most this many filled rows above it.
inline constexpr std::size_t most_title_rows = 20;

/// A sheet of a workbook, or a file of delimited text. Cells are trimmed text.
struct Sheet {
  struct Row {
    std::size_t number = 0;          ///< From 1.
    std::vector<std::string> cells;  ///< The last is not blank.
    bool set_aside = false;          ///< It is hidden, or most of its cells are struck out.

    [[nodiscard]] std::string_view operator[](std::size_t column) const {
      return column < cells.size() ? cells[column] : std::string_view();
    }
  };

  std::filesystem::path file;  ///< As messages give it: "plan.xlsx#Deadheads".
  std::string name;            ///< Empty for a file of text.
  std::vector<Row> rows;       ///< Those that are not empty, in order.
  /// The row number and column of each error value, and of each formula with no result.
  std::set<std::pair<std::size_t, std::size_t>> valueless;

  /// To throw: a fault in one cell.
  [[nodiscard]] InputError error(const Row& row, std::size_t column, const std::string& fault,
                                 const std::string& remedy) const;
  /// Throws InputError if the cell is one of the valueless.
  void require_value(const Row& row, std::size_t column) const;
};

/// "C7" for row 7 and column 2.
[[nodiscard]] std::string cell_name(std::size_t row_number, std::size_t column);

/// Whether the cell is blank, or has only a mark that stands for a blank, such as "-" or "...".
[[nodiscard]] bool is_void(std::string_view cell);

[[nodiscard]] Input open_sheet(Sheet sheet);

/// Counts what the cells of a file take in memory. Throws InputError past limits::kept_bytes.
class CellBudget {
 public:
  explicit CellBudget(std::filesystem::path file) : file_(std::move(file)) {}
  void take(std::size_t cells, std::size_t text_bytes);

 private:
  std::filesystem::path file_;
  std::size_t bytes_ = 0;
};

}  // namespace runcut::text
