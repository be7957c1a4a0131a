#include "text/cell_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

using Keys = std::vector<std::string>;

constexpr std::size_t not_found = std::string_view::npos;
/// What a spreadsheet keeps of a number, and the most that its General format shows in full.
constexpr int kept_digits = 15;
constexpr std::size_t shown_width = 11;

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of(decimal_digits) == not_found;
}

/// Also with a currency or percent sign, or in an accountant's brackets.
std::optional<double> number_in(std::string_view text) {
  std::string plain(text);
  for (const std::string_view sign : {"$", "€", "£", "%"}) {
    if (const std::size_t at = plain.find(sign); at != not_found) {
      plain.erase(at, sign.size());
    }
  }
  if (plain.starts_with('(') && plain.ends_with(')')) {
    plain = '-' + plain.substr(1, plain.size() - 2);
  }
  return parse_number(plain);
}

std::string number_key(double value, int digits = kept_digits) {
  return fmt::format("number {}",
                     parse_number(fmt::format("{:.{}e}", value, digits - 1)).value_or(value));
}

/// As written, and with its commas, points or spaces taken to part thousands.
void add_numbers(std::string_view text, Keys& keys) {
  if (const auto value = number_in(text)) {
    keys.push_back(number_key(*value));
  }
  for (const char separator : {',', '.', ' '}) {
    std::string joined(text);
    for (std::size_t at = joined.find(separator);
         at != not_found && at > 0 && joined.size() > at + 3 &&
         all_digits(joined.substr(at + 1, 3));
         at = joined.find(separator)) {
      joined.erase(at, 1);
    }
    if (const auto value = joined == text ? std::nullopt : number_in(joined)) {
      keys.push_back(number_key(*value));
    }
  }
}

/// A long number is shown rounded to the column's width. Excel also cuts it to 15 digits.
void add_shortened_numbers(std::string_view text, Keys& keys) {
  const auto value = number_in(text);
  if (!value || (text.size() <= shown_width && text.find_first_of("eE") == not_found)) {
    return;
  }
  for (int digits = 1; digits < kept_digits; ++digits) {
    // Halves go up in a spreadsheet, and to the even digit here.
    keys.push_back(number_key(*value * (1 + 1e-15), digits));
    keys.push_back(number_key(*value, digits));
  }
  std::string cut(text);
  int seen = 0;
  for (char& c : std::span(cut).first(std::min(cut.size(), cut.find_first_of("eE")))) {
    if (c >= '0' && c <= '9' && (seen > 0 || c != '0') && ++seen > kept_digits) {
      c = '0';
    }
  }
  keys.push_back(number_key(number_in(cut).value_or(*value)));
}

/// Runs of digits and of letters, in lower case, and the other characters between them.
struct Tokens {
  std::vector<std::string> runs;
  std::string marks;

  explicit Tokens(std::string_view text) {
    char last = ' ';
    for (const char32_t point : code_points(text)) {
      const auto c = static_cast<char>(point >= 'A' && point <= 'Z' ? point - 'A' + 'a' : point);
      const bool accent = point >= 0x300 && point < 0x370;
      const bool year_month_or_day = point == U'年' || point == U'月' || point == U'日';
      if (accent) {
        continue;
      }
      const char kind = point > 0x7F           ? ' '
                        : c >= '0' && c <= '9' ? '0'
                        : c >= 'a' && c <= 'z' ? 'a'
                                               : ' ';
      if (kind == ' ') {
        marks += year_month_or_day ? '/' : point > 0x7F ? '?' : c;
      } else if (kind == last) {
        runs.back() += c;
      } else {
        runs.emplace_back(1, c);
      }
      last = kind;
    }
  }
};

/// The seconds past midnight of "6:5", "101:1", "1:75:00" or "6 PM", which are all times there.
std::optional<int> time_of_day_in(std::string_view text) {
  Tokens tokens(text);
  std::vector<std::string>& runs = tokens.runs;
  std::string half;
  while (!runs.empty() && !all_digits(runs.back())) {
    half.insert(0, runs.back());
    runs.pop_back();
  }
  const bool twelve_hours = half == "a" || half == "am" || half == "p" || half == "pm";
  if (runs.empty() || runs.size() > 3 || (!twelve_hours && (!half.empty() || runs.size() == 1)) ||
      std::ranges::count(tokens.marks, ':') + 1 != std::ssize(runs) ||
      tokens.marks.find_first_not_of(twelve_hours ? ": .?" : ":") != not_found) {
    return std::nullopt;
  }
  int seconds = 0;
  int unit = 3600;
  for (const std::string& run : runs) {
    if (!all_digits(run) || run.size() > 5) {
      return std::nullopt;
    }
    seconds += unit * std::stoi(run);
    unit /= 60;
  }
  if (twelve_hours) {
    seconds = seconds % (seconds_a_day / 2) + (half[0] == 'p' ? seconds_a_day / 2 : 0);
  }
  return seconds % seconds_a_day;
}

/// By the first letters of its name, in the languages of western Europe.
std::optional<int> month_named(std::string_view word) {
  constexpr std::array<std::array<std::string_view, 5>, 12> months{{
      {"jan", "ene", "gen"},
      {"feb", "fev"},
      {"mar", "mrz", "mrt"},
      {"apr", "avr", "abr"},
      {"may", "mai", "mag", "mei", "maj"},
      {"jun", "juin", "giu"},
      {"jul", "juil", "lug"},
      {"aug", "aou", "ago"},
      {"sep", "set"},
      {"oct", "okt", "ott", "out"},
      {"nov"},
      {"dec", "dez", "dic", "des"},
  }};
  for (std::size_t month = 0; month < months.size(); ++month) {
    if (std::ranges::any_of(months[month], [&](std::string_view start) {
          return !start.empty() && word.starts_with(start);
        })) {
      return month + 1;
    }
  }
  return std::nullopt;
}

/// Two or three of day, month and year. Which is which depends on the locale.
struct DateParts {
  std::vector<int> numbers;
  bool month_in_words = false;
  bool month_in_full = false;
  int time_of_day = 0;
};

std::optional<DateParts> date_in(std::string_view text) {
  DateParts date;
  if (const std::size_t colon = text.find(':'); colon != not_found) {
    const std::size_t gap = text.find_last_of(" T", colon);
    const auto time = gap == not_found ? std::nullopt : time_of_day_in(text.substr(gap + 1));
    if (!time) {
      return std::nullopt;
    }
    date.time_of_day = *time;
    text = text.substr(0, gap);
  }
  const Tokens tokens(text);
  for (const std::string& run : tokens.runs) {
    if (all_digits(run) && (run.size() <= 2 || run.size() == 4)) {
      date.numbers.push_back(std::stoi(run));
    } else if (const auto month = month_named(run); month && !date.month_in_words) {
      date.numbers.push_back(*month);
      date.month_in_words = true;
      date.month_in_full = run.size() > 4;
    } else {
      return std::nullopt;
    }
  }
  date.month_in_words = date.month_in_words || text.find("月") != not_found;
  const bool parted = date.month_in_words || tokens.marks.find_first_of("-/.") != not_found;
  const bool has_month = std::ranges::any_of(date.numbers, [](int n) { return n >= 1 && n <= 12; });
  return parted && has_month && tokens.marks.find_first_not_of("-/., ") == not_found &&
                 (date.numbers.size() == 2 || date.numbers.size() == 3)
             ? std::optional(date)
             : std::nullopt;
}

/// The date of a day's number, which is what is left of it in the General format.
std::optional<DateParts> date_numbered(std::string_view cell) {
  using namespace std::chrono;
  if (!all_digits(cell) || cell.size() != 5) {
    return std::nullopt;
  }
  const year_month_day date(sys_days(year(1899) / 12 / 30) + days(std::stoi(std::string(cell))));
  return DateParts{{static_cast<int>(date.year()), static_cast<int>(unsigned{date.month()}),
                    static_cast<int>(unsigned{date.day()})}};
}

std::string date_key(std::vector<int> numbers, int time_of_day) {
  for (int& number : numbers) {
    number %= 100;
  }
  std::ranges::sort(numbers);
  return fmt::format("date {} at {}", fmt::join(numbers, " "), time_of_day);
}

/// A date of two parts is saved with its month in words, or with a year or a day filled in.
void add_saved_dates(const DateParts& date, Keys& keys) {
  if ((date.month_in_words && !date.month_in_full) || date.numbers.size() == 3) {
    keys.push_back(date_key(date.numbers, date.time_of_day));
  }
  for (std::size_t filled = 0; date.numbers.size() == 3 && filled < 3; ++filled) {
    std::vector<int> typed = date.numbers;
    typed.erase(typed.begin() + static_cast<std::ptrdiff_t>(filled));
    keys.push_back(date_key(typed, date.time_of_day));
  }
}

void add_truth(std::string_view text, Keys& keys) {
  constexpr std::array<std::string_view, 6> yes{"true",      "wahr", "vrai",
                                                "verdadero", "vero", "waar"};
  constexpr std::array<std::string_view, 5> no{"false", "falsch", "faux", "falso", "onwaar"};
  const std::string word = fold(text);
  if (std::ranges::count(yes, word) > 0) {
    keys.emplace_back("true");
  } else if (std::ranges::count(no, word) > 0) {
    keys.emplace_back("false");
  }
}

bool is_too_wide(std::string_view cell) {
  return cell.size() > 2 && cell.find_first_not_of('#') == not_found;
}

/// What a text means in the same way whether it is opened or saved.
Keys plain_values(std::string_view text) {
  Keys keys;
  add_numbers(text, keys);
  add_truth(text, keys);
  if (const auto time = time_of_day_in(text)) {
    keys.push_back(fmt::format("time {}", *time));
  }
  return keys;
}

}  // namespace

Keys values_on_opening(std::string_view text) {
  Keys keys = plain_values(text);
  add_shortened_numbers(text, keys);
  if (const auto date = date_in(text)) {
    keys.push_back(date_key(date->numbers, date->time_of_day));
  }
  if (!keys.empty()) {
    keys.emplace_back("too wide");
  }
  if (text.find_first_of("=+-@") == 0) {
    keys.emplace_back("formula");
  }
  return keys;
}

Keys values_when_saved(std::string_view cell) {
  if (is_error_value(cell)) {
    return {is_too_wide(cell) ? "too wide" : "formula"};
  }
  Keys keys = plain_values(cell);
  if (const auto days = parse_number(cell); days && *days != std::floor(*days)) {
    keys.push_back(
        fmt::format("time {}", std::lround(seconds_a_day * (*days - std::floor(*days)))));
  }
  if (const auto date = all_digits(cell) ? date_numbered(cell) : date_in(cell)) {
    add_saved_dates(*date, keys);
    if (std::ranges::any_of(date->numbers, [](int n) { return n == 1899 || n == 1900; })) {
      keys.push_back(fmt::format("time {}", date->time_of_day));
    }
  }
  return keys;
}

bool may_hide_several(std::string_view cell) {
  const auto date = date_in(cell);
  const bool cut = cell.size() > kept_digits && cell.ends_with('0');
  return is_error_value(cell) || (date && date->month_in_words && !date->month_in_full) ||
         (parse_number(cell) && (cut || !all_digits(cell)));
}

bool is_error_value(std::string_view cell) {
  const bool named = cell.starts_with('#') && (cell.ends_with('?') || cell.ends_with('!'));
  const std::size_t colon = cell.find(':');
  const bool numbered = colon != not_found && cell.size() == colon + 4 && cell[colon + 1] == '5' &&
                        (cell.starts_with("Err") || cell.starts_with("Fehler"));
  return named || numbered || is_too_wide(cell) || cell == "#N/A";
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
  const auto date = date_in(cell);
  if (!date || date->numbers.size() != 3 || date->time_of_day % 60 != 0) {
    return std::nullopt;
  }
  const bool first_days =
      std::ranges::any_of(date->numbers, [](int n) { return n == 1899 || n == 1900; });
  return first_days || cell.find(':') != not_found ? std::optional(date->time_of_day / 60)
                                                   : std::nullopt;
}

std::optional<DatedTime> parse_dated_time(std::string_view cell) {
  const auto parts = cell.find(':') != not_found ? date_in(cell) : std::nullopt;
  if (!parts || parts->numbers.size() != 3) {
    return std::nullopt;
  }
  DatedTime dated{parts->time_of_day};
  std::vector<int> sorted = parts->numbers;
  std::ranges::sort(sorted);
  // Whichever comes first, the month is January, or else December with a day past the twelfth.
  const int month = sorted[0];
  const int day = sorted[1];
  const int year = sorted[2];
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
