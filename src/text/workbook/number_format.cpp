#include "text/workbook/number_format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "text/cell_values.hpp"
#include "text/parse.hpp"

namespace runcut::text {
namespace {

/// 984 hours: parse_clock takes three digits.
constexpr double most_days_in_a_time = 41;
/// To the year 9999, where a spreadsheet's calendar ends.
constexpr double most_days_in_a_date = 2'957'000;

std::string shown_time(double days) {
  std::string time = format_seconds(static_cast<Seconds>(std::lround(days * seconds_a_day)));
  time.resize(time.size() - (time.ends_with(":00") ? 3 : 0));
  return time;
}

std::string shown_date(double days, DateSystem dates) {
  using namespace std::chrono;
  const double rounded = std::round(days * seconds_a_day) / seconds_a_day;
  const double whole = std::floor(rounded);
  const sys_days origin =
      dates == DateSystem::from_1904 ? year(1904) / 1 / 1 : year(1899) / 12 / 30;
  return fmt::format("{} {}", format_date(origin + std::chrono::days(std::lround(whole))),
                     shown_time(rounded - whole));
}

}  // namespace

NumberFormat number_format(std::string_view code) {
  constexpr std::size_t widest_padding = 30;
  if (code.size() <= widest_padding && code.find_first_not_of('0') == std::string_view::npos) {
    return {.least_digits = code.size()};
  }
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char letter = code[at];
    if (letter == '"' || letter == '[') {
      const std::size_t end = std::min(code.find(letter == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inner = code.substr(at + 1, end - at - 1);
      if (letter == '[' && !inner.empty() &&
          inner.find_first_not_of("hHmMsS") == std::string_view::npos) {
        return {.counts_days = true};
      }
      at = end;
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      ++at;
    } else if (std::string_view("hHmMsSdDyY").find(letter) != std::string_view::npos) {
      return {.counts_days = true};
    }
  }
  return {};
}

NumberFormat built_in_number_format(std::size_t id) {
  // ECMA-376, part 1, 18.8.30. The later ranges are those of East Asian and Thai locales.
  return {.counts_days = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                         (id >= 45 && id <= 47) || (id >= 50 && id <= 58) ||
                         (id >= 71 && id <= 81)};
}

std::string shown_number(double value, NumberFormat format, DateSystem dates) {
  if (format.counts_days && std::abs(value) < most_days_in_a_time) {
    return shown_time(value);
  }
  if (format.counts_days && value > 0 && value < most_days_in_a_date) {
    return shown_date(value, dates);
  }
  // What a formula such as (C2-B2)*1440 leaves beside a whole number.
  constexpr double residue = 1e-9;
  if (const double whole = std::round(value);
      std::abs(value - whole) < residue && std::abs(whole) < 1e18) {
    return fmt::format("{:0{}}", std::llround(whole),
                       std::max<std::size_t>(1, format.least_digits));
  }
  return fmt::format("{:.15g}", value);
}

}  // namespace runcut::text
