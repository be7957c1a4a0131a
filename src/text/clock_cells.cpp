#include "text/clock_cells.hpp"

#include <fmt/core.h>

#include <cmath>

#include "text/clock.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

std::optional<Minutes> parse_without_colon(std::string_view cell) {
  if (cell.size() < 3 || cell.size() > 4 ||
      cell.find_first_not_of(decimal_digits) != std::string_view::npos) {
    return std::nullopt;
  }
  const int digits = std::stoi(std::string(cell));
  return digits % 100 < 60 ? std::optional(digits / 100 * 60 + digits % 100) : std::nullopt;
}

std::size_t decimals_of(std::string_view number) {
  const std::size_t point = number.find_first_of(".,");
  return point == std::string_view::npos ? 0 : number.size() - point - 1;
}

/// Seven decimals tell the second, and four the minute.
std::optional<Seconds> parse_days(std::string_view cell) {
  const auto days = parse_number(cell);
  if (days && decimals_of(cell) >= 7 && std::abs(*days) * minutes_a_day <= limits::span) {
    const double seconds = *days * seconds_a_day;
    if (std::abs(seconds - std::round(seconds)) < 0.01) {
      return static_cast<Seconds>(std::lround(seconds));
    }
  }
  const auto minutes = days ? parse_spreadsheet_time(cell) : std::nullopt;
  return minutes ? std::optional(60 * *minutes) : std::nullopt;
}

std::string instance_of_time(std::string_view cell, Seconds time) {
  return fmt::format("{} is {}", cell, format_clock(minute_of(time)));
}

}  // namespace

std::optional<Seconds> ClockCells::fraction_of_day(const Column& column) {
  const std::string_view cell = table_[column];
  const std::optional<Seconds> time = parse_days(cell);
  if (time && decimals_of(cell) > 2 && fraction_instance_.empty()) {
    fraction_instance_ = instance_of_time(cell, *time);
  } else if (time && !doubt_) {
    doubt_ = table_.error(
        column, fmt::format("{} is {}", column.name, quote(cell)),
        fmt::format("Write a time such as 06:05, or 25:10 for ten past one the next morning. This "
                    "could be in hours, or a spreadsheet's fraction of a day for {}.",
                    format_clock(minute_of(*time))));
  }
  return time;
}

Seconds ClockCells::dated(const Column& column, const DatedTime& time) {
  int days = time.days.value_or(0);
  if (time.date) {
    day_ = day_.value_or(*time.date);
    days = static_cast<int>((*time.date - *day_).count());
    if (days != 0 && days != 1) {
      throw table_.error(
          column,
          fmt::format("{} is {}, but the first time with a date is on {}", column.name,
                      quote(table_[column]), format_date(*day_)),
          "Keep the trips of one service day, and start with one that runs before midnight. Or "
          "write times with no date, such as 06:05 and 25:10.");
    }
  } else if (!time.days || (time.day_in_doubt && !has_first_day_)) {
    throw table_.error(
        column,
        fmt::format("{} is {}, whose date has two readings", column.name, quote(table_[column])),
        "Show the column as [hh]:mm and save the file again, or write a time with "
        "no date, such as 06:05, or 25:10 for ten past one the next morning.");
  }
  has_first_day_ = has_first_day_ || days == 0;
  const Seconds seconds = days * seconds_a_day + time.time_of_day;
  if (dated_instance_.empty()) {
    dated_instance_ = instance_of_time(table_[column], seconds);
  }
  return seconds;
}

Seconds ClockCells::read(const Column& column) {
  const std::string_view cell = table_[column];
  const std::optional<Minutes> digits = parse_without_colon(cell);
  if (!first_) {
    first_ = {table_.where(column), column.name, std::string(cell), digits};
  }
  if (!without_colon()) {
    if (const auto time = parse_clock(cell)) {
      has_first_day_ = true;
      return *time;
    }
    if (const auto time = fraction_of_day(column)) {
      return *time;
    }
    const auto time = parse_dated_time(cell);
    return time ? dated(column, *time) : table_.clock(column);
  }
  if (digits) {
    return 60 * *digits;
  }
  if (parse_clock(cell)) {
    throw table_.error(column,
                       fmt::format("{} is {}, but {} {} is {}", column.name, quote(cell),
                                   first_->column, first_->where, quote(first_->cell)),
                       "Write every time of the table with a colon, as 06:05, or every time "
                       "without, as 0605.");
  }
  throw table_.bad_cell(column,
                        "hours and minutes in three or four digits, as the other times are: 0605, "
                        "or 2405 for five past midnight at the end of the day");
}

std::vector<std::string> ClockCells::finish() const {
  if (doubt_ && fraction_instance_.empty()) {
    throw InputError(*doubt_);
  }
  const std::string name = table_.file().filename().string();
  std::vector<std::string> sentences;
  if (without_colon()) {
    sentences.push_back(fmt::format("The times of {} are hours and minutes: {} is {}.", name,
                                    first_->cell, format_clock(*first_->without_colon)));
  }
  if (!fraction_instance_.empty()) {
    sentences.push_back(
        fmt::format("Times in {} are fractions of a day: {}.", name, fraction_instance_));
  }
  if (!dated_instance_.empty()) {
    sentences.push_back(
        fmt::format("The dates of times in {} only count days: {}.", name, dated_instance_));
  }
  return sentences;
}

std::string ClockCells::written(Minutes time) const { return written_clock(time, without_colon()); }

std::string written_clock(Minutes time, bool without_colon) {
  std::string clock = format_clock(time);
  if (without_colon) {
    std::erase(clock, ':');
  }
  return clock;
}

bool looks_like_time(std::string_view cell) {
  // Such as 6.05, or 6:05a and *6:05 with the mark of a footnote.
  constexpr std::size_t longest_marked_time = 8;
  const std::size_t start = cell.find_first_of(decimal_digits);
  if (start == std::string_view::npos) {
    return false;
  }
  if (start > 0 && cell[0] != '-') {
    return start <= 3 && cell.size() <= longest_marked_time &&
           cell.find(':') != std::string_view::npos && looks_like_time(cell.substr(start));
  }
  const std::size_t hours = cell.find_first_not_of(decimal_digits);
  const bool hours_and_minutes =
      (hours == 1 || hours == 2) && cell.size() <= longest_marked_time &&
      std::string_view(":.,h").find(cell[hours]) != std::string_view::npos &&
      std::min(cell.find_first_not_of(decimal_digits, hours + 1), cell.size()) == hours + 3;
  return hours_and_minutes || parse_clock(cell) || (decimals_of(cell) > 0 && parse_days(cell)) ||
         parse_dated_time(cell);
}

bool looks_like_time_without_colon(std::string_view cell) {
  return parse_without_colon(cell).has_value();
}

}  // namespace runcut::text
