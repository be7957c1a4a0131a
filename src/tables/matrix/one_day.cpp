#include "tables/matrix/one_day.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "tables/matrix/layout.hpp"
#include "text/words.hpp"

namespace runcut::tables {
namespace {

/// A set of the kinds of day.
using DayTypes = unsigned;
constexpr DayTypes weekdays = 1U;
constexpr DayTypes saturdays = 2U;
constexpr DayTypes sundays = 4U;
constexpr DayTypes every_day = weekdays | saturdays | sundays;

DayTypes days_of_word(std::string_view word) {
  using text::is_one_of;
  if (is_one_of(word, {"weekday", "weekdays", "wkdy", "monday", "mondays", "friday", "fridays",
                       "mf", "semaine", "lundi", "montag", "werktags", "lunes", "laborables"})) {
    return weekdays;
  }
  if (is_one_of(word,
                {"saturday", "saturdays", "samedi", "samstag", "samstags", "sábado", "sábados"})) {
    return saturdays;
  }
  if (is_one_of(word,
                {"sunday", "sundays", "dimanche", "sonntag", "sonntags", "domingo", "domingos"})) {
    return sundays;
  }
  return is_one_of(word, {"weekend", "weekends"}) ? saturdays | sundays : 0;
}

DayTypes days_of_abbreviation(std::string_view word) {
  using text::is_one_of;
  return is_one_of(word, {"mon", "fri", "mo", "fr"}) ? weekdays
         : is_one_of(word, {"sat", "sa"})            ? saturdays
         : is_one_of(word, {"sun", "su", "so"})      ? sundays
                                                     : 0;
}

/// None if it names none. "Sun Valley" is no day, and "not on Sundays" does not count.
DayTypes days_in(std::string_view label) {
  const std::vector<std::string> words = text::words_of(label);
  DayTypes days = 0;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string& word = words[index];
    const std::string_view next = index + 1 < words.size() ? words[index + 1] : std::string_view();
    if (text::is_one_of(word, {"no", "not", "except", "sauf", "nicht", "außer"}) &&
        !text::has_digit(next)) {
      break;
    }
    const bool stands_alone =
        next.empty() || text::has_digit(next) || days_of_abbreviation(next) != 0 ||
        next.ends_with("bound") ||
        text::is_one_of(next, {"to", "and", "in", "out", "only", "nb", "sb", "eb", "wb"});
    days |= days_of_word(word) | (stands_alone ? days_of_abbreviation(word) : 0) |
            (word == "m" && next == "f" ? weekdays : 0);
  }
  return days == (weekdays | sundays) ? every_day : days;
}

class OneDay {
 public:
  void require(const text::Sheet& sheet) {
    if (!narrow(sheet.name)) {
      throw InputError(sheet.file, 0, fault(sheet.name), remedy);
    }
    for (const auto& [title, range] : matrices_in(sheet)) {
      const auto is_of_days = [&headings = range.headings](std::size_t column) {
        return text::is_one_of(text::fold(headings[column]), {"day", "days", "service"});
      };
      // Remarks after the last trip are footnotes, which may speak of any day.
      std::size_t end = range.end;
      while (end > range.first && !has_times(sheet.rows[end - 1])) {
        --end;
      }
      for (std::size_t index = title; index < end; ++index) {
        const text::Sheet::Row& row = sheet.rows[index];
        const bool is_trip = index >= range.first && has_times(row);
        for (std::size_t column = 0; index != range.header && column < row.cells.size(); ++column) {
          if ((!is_trip || is_of_days(column)) && !narrow(row[column])) {
            throw sheet.error(row, column, fault(row[column]), remedy);
          }
        }
      }
    }
  }

 private:
  static constexpr const char* remedy =
      "Keep each day's trips on sheets of their own. Then hide the other days' sheets, or name "
      "those to plan after the file, as in \"timetable.xlsx#*weekday*\". If all are for one day, "
      "take the day out of this text.";

  /// False if no day is left.
  bool narrow(std::string_view label) {
    const DayTypes named = days_in(label);
    if (named == 0 || (days_ & named) == days_) {
      return true;
    }
    days_ &= named;
    narrowed_by_ = days_ != 0 ? label : narrowed_by_;
    return days_ != 0;
  }

  [[nodiscard]] std::string fault(std::string_view label) const {
    return fmt::format("{} seems to be for other days than {}, and runcut plans one day",
                       text::quote(label), text::quote(narrowed_by_));
  }

  DayTypes days_ = every_day;
  std::string_view narrowed_by_;
};

}  // namespace

void require_one_day(std::span<const text::Input> tables) {
  OneDay day;
  for (const text::Input& table : tables) {
    if (table.sheet) {
      day.require(*table.sheet);
    }
  }
}

}  // namespace runcut::tables
