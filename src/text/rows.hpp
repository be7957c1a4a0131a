// The rows of a table, from delimited text or from a sheet.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/notice.hpp"
#include "text/sheet.hpp"

namespace runcut::text {

/// Passes over empty rows. Throws InputError.
class Rows {
 public:
  virtual ~Rows() = default;

  /// Moves to the next row, whose last cell is not blank. Views of the last row end here.
  [[nodiscard]] virtual bool next() = 0;
  /// Moves to the next row of the table that has this header, with a cell for each heading.
  [[nodiscard]] virtual bool next_under(std::span<const std::string> header) = 0;

  [[nodiscard]] virtual std::optional<Notice> warning() const = 0;
  /// Such as "C7". Empty if only the line can be named.
  [[nodiscard]] virtual std::string cell_name(std::optional<std::size_t> /*column*/) const {
    return {};
  }
  /// Refuses an error value, and a formula with no result.
  virtual void require_value(std::optional<std::size_t> /*column*/) const {}

  std::filesystem::path file;
  std::size_t line = 0;
  std::vector<std::string_view> cells;
};

/// The header, if one is to be looked for, has the `required` columns.
[[nodiscard]] std::unique_ptr<Rows> text_rows(Input input, char delimiter,
                                              std::vector<std::string> required);

/// By indices into the rows of the input's sheet.
[[nodiscard]] std::unique_ptr<Rows> sheet_rows(const Input& input, std::size_t first,
                                               std::size_t end);

/// How many of the names, as `fold` writes them, are among the row's cells.
[[nodiscard]] std::size_t names_found(const Sheet::Row& row, std::span<const std::string> names);

struct TextStart {
  char delimiter = ',';
  Sheet rows;  ///< Enough for a title, a header and some rows under it.
};

/// Finds the delimiter under which one row has the most of the `required` columns. If no row has
/// any, it is the one that parts the most rows. The input is left to be read from its start.
[[nodiscard]] TextStart look_at_start(Input& input, const std::vector<std::string>& required);

}  // namespace runcut::text
