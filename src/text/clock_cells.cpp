#include "text/clock_cells.hpp"

#include <fmt/core.h>

#include "model/clock.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

std::optional<Minutes> parse_without_colon(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > 4 ||
      cell.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  const int digits = std::stoi(std::string(cell));
  return digits % 100 < 60 ? std::optional(digits / 100 * 60 + digits % 100) : std::nullopt;
}

}  // namespace

Seconds ClockCells::read(const Column& column) {
  const std::string_view cell = table_[column];
  const std::optional<Minutes> without_colon = parse_without_colon(cell);
  if (!first_) {
    first_ = {table_.line(), column.name, std::string(cell), without_colon};
  }
  if (!first_->without_colon) {
    return table_.clock(column);
  }
  if (without_colon) {
    return 60 * *without_colon;
  }
  if (parse_clock(cell)) {
    throw table_.error(fmt::format("{} is {}, but {} on line {} is {}", column.name, quote(cell),
                                   first_->column, first_->line, quote(first_->cell)),
                       "Write every time of the table with a colon, as 06:05, or every time "
                       "without, as 0605.");
  }
  throw table_.bad_cell(column,
                        "hours and minutes in three or four digits, as the other times are: 0605, "
                        "or 2405 for five past midnight at the end of the day");
}

std::optional<std::string> ClockCells::assumption() const {
  if (!first_ || !first_->without_colon) {
    return std::nullopt;
  }
  return fmt::format("The times of {} are hours and minutes: {} is {}.",
                     table_.file().filename().string(), first_->cell,
                     format_clock(*first_->without_colon));
}

std::string ClockCells::written(Minutes time) const {
  std::string clock = format_clock(time);
  if (first_ && first_->without_colon) {
    std::erase(clock, ':');
  }
  return clock;
}

}  // namespace runcut::text
