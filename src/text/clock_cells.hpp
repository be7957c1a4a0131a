#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "text/table.hpp"

namespace runcut::text {

/// Reads the times of one table. They may be written as 0530 or 615 if they all are: among times
/// with a colon, such a number could be anything.
class ClockCells {
 public:
  explicit ClockCells(const Table& table) : table_(table) {}

  /// Of the table's current row. Throws InputError.
  [[nodiscard]] Seconds read(const Column& column);

  /// A sentence for the user if the times had no colon, since they might count minutes.
  [[nodiscard]] std::optional<std::string> assumption() const;

  /// A time as this table writes them.
  [[nodiscard]] std::string written(Minutes time) const;

 private:
  struct First {
    std::size_t line = 0;
    std::string column;
    std::string cell;
    std::optional<Minutes> without_colon;
  };

  const Table& table_;
  std::optional<First> first_;
};

}  // namespace runcut::text
