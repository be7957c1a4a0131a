#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/cell_values.hpp"
#include "text/table.hpp"

namespace runcut::text {

/// Reads the times of one table, where a cell's meaning may hang on the others. They may be written
/// as 0530 or 615 if they all are: among times with a colon, such a number could be anything. They
/// may also be as a spreadsheet keeps them, in fractions of a day or with a date.
class ClockCells {
 public:
  using Day = std::optional<std::chrono::sys_days>;

  /// Times with a date count from `day`, or else from the date of the first.
  explicit ClockCells(const Table& table, Day day = {}) : table_(table), day_(day) {}

  /// Of the table's current row. Throws InputError.
  [[nodiscard]] Seconds read(const Column& column);

  /// Call after the last row. Returns a sentence for the user on each form that is not a plain
  /// time. Throws InputError on a time such as 0.25 that no other showed to be a fraction of a day.
  [[nodiscard]] std::vector<std::string> finish() const;

  /// A time as this table writes them.
  [[nodiscard]] std::string written(Minutes time) const;
  [[nodiscard]] bool without_colon() const { return first_ && first_->without_colon; }
  [[nodiscard]] Day day() const { return day_; }

 private:
  struct First {
    std::string where;
    std::string column;
    std::string cell;
    std::optional<Minutes> without_colon;
  };

  [[nodiscard]] std::optional<Seconds> fraction_of_day(const Column& column);
  [[nodiscard]] Seconds dated(const Column& column, const DatedTime& time);

  const Table& table_;
  Day day_;
  std::optional<First> first_;
  bool has_first_day_ = false;  ///< A time so far was surely on the day itself.
  std::optional<InputError> doubt_;
  std::string fraction_instance_;
  std::string dated_instance_;
};

/// A time with its colon, or without as 0605.
[[nodiscard]] std::string written_clock(Minutes time, bool without_colon);

/// Whether the cell is meant as a time with a colon or in a spreadsheet's forms, readable or not.
[[nodiscard]] bool looks_like_time(std::string_view cell);
/// Whether it could be a time such as 605.
[[nodiscard]] bool looks_like_time_without_colon(std::string_view cell);

}  // namespace runcut::text
