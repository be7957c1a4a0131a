#include "text/cell_values.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

constexpr std::size_t not_found = std::string_view::npos;

/// Its day, month and year from the least, since their order depends on the locale.
std::optional<std::vector<int>> date_in(std::string_view text) {
  std::vector<int> parts = numbers_in(text);
  std::ranges::sort(parts);
  const bool in_words = text.find_first_not_of("0123456789-/., ") != not_found;
  if (in_words && (parts.empty() || parts.back() < 1899)) {
    return std::nullopt;
  }
  // The month matters only on a spreadsheet's first days, where the year tells it.
  if (in_words && parts.size() == 2) {
    parts.push_back(parts.back() == 1899 ? 12 : 1);
    std::ranges::sort(parts);
  }
  const bool parted = in_words || text.find_first_of("-/.") != not_found;
  return parted && parts.size() == 3 && parts[0] <= 12 && parts[1] <= 31 ? std::optional(parts)
                                                                         : std::nullopt;
}

}  // namespace

std::vector<int> numbers_in(std::string_view text) {
  std::vector<int> numbers;
  for (std::size_t at = text.find_first_of(decimal_digits); at != not_found;
       at = text.find_first_of(decimal_digits, at)) {
    numbers.push_back(0);
    for (; at < text.size() && decimal_digits.find(text[at]) != not_found; ++at) {
      numbers.back() = numbers.back() % 100'000'000 * 10 + (text[at] - '0');
    }
  }
  return numbers;
}

bool may_hide_several(std::string_view cell) {
  constexpr std::size_t kept_digits = 15;
  const bool cut = cell.size() > kept_digits && cell.ends_with('0');
  const std::vector<std::string> words = words_of(cell);
  return is_error_value(cell) ||
         (parse_number(cell) && (cut || cell.find_first_not_of(decimal_digits) != not_found)) ||
         (words.size() == 2 && parse_integer(words[0]) && is_month(words[1]));
}

bool is_month(std::string_view word) {
  return is_one_of(
      word, {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"});
}

bool is_error_value(std::string_view cell) {
  const bool named = cell.starts_with('#') && (cell.ends_with('?') || cell.ends_with('!'));
  const std::size_t colon = cell.find(':');
  const bool numbered = colon != not_found && cell.size() == colon + 4 && cell[colon + 1] == '5' &&
                        (cell.starts_with("Err") || cell.starts_with("Fehler"));
  const bool too_wide = cell.size() > 2 && cell.find_first_not_of('#') == not_found;
  return named || numbered || too_wide || cell == "#N/A";
}

std::optional<Minutes> parse_spreadsheet_time(std::string_view cell) {
  if (const auto days = parse_number(cell)) {
    const double minutes = *days * minutes_a_day;
    // Four decimals are within 0.072 of a minute; fewer name one only if they are exact.
    const std::size_t point = cell.find_first_of(".,");
    const double slack = point != not_found && cell.size() - point > 4 ? 0.075 : 1e-6;
    return std::abs(minutes) <= limits::span && std::abs(minutes - std::round(minutes)) <= slack
               ? std::optional(static_cast<Minutes>(std::lround(minutes)))
               : std::nullopt;
  }
  if (const auto dated = parse_dated_time(cell)) {
    return dated->time_of_day % 60 == 0 ? std::optional(dated->time_of_day / 60) : std::nullopt;
  }
  // Midnight is saved as its date alone.
  const auto date = date_in(cell);
  return date && (date->back() == 1899 || date->back() == 1900) ? std::optional(0) : std::nullopt;
}

std::optional<DatedTime> parse_dated_time(std::string_view cell) {
  const std::size_t colon = cell.find(':');
  const std::size_t gap = colon == not_found ? not_found : cell.find_last_of(" T", colon);
  const auto time = gap == not_found ? std::nullopt : parse_clock(cell.substr(gap + 1));
  const auto parts = time && *time >= 0 ? date_in(cell.substr(0, gap)) : std::nullopt;
  if (!parts) {
    return std::nullopt;
  }
  DatedTime dated{*time % seconds_a_day};
  // Whichever comes first, the month is January, or else December with a day past the twelfth.
  const int month = (*parts)[0];
  const int day = (*parts)[1];
  const int year = (*parts)[2];
  if (year == 1899 && month == 12 && day >= 30) {
    dated.days = day - 30;
    dated.day_in_doubt = day == 31;
  } else if (year == 1900 && month <= 1 && day <= 3) {
    dated.days = month == 0 ? 0 : day;
  } else if (year == 1904 && month == 1 && day <= 4) {
    dated.days = day - 1;
  } else if (const auto date = parse_date(cell.substr(0, cell.find_first_of(" T")))) {
    dated.date = *date;
  }
  return dated;
}

}  // namespace runcut::text
