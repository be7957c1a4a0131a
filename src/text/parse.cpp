#include "text/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "text/words.hpp"

namespace runcut::text {
namespace {

/// Takes from `fewest` to `most` digits off the front.
std::optional<int> take_digits(std::string_view& text, std::size_t fewest, std::size_t most) {
  int value = 0;
  std::size_t count = 0;
  for (; count < most && count < text.size() && text[count] >= '0' && text[count] <= '9'; ++count) {
    value = 10 * value + (text[count] - '0');
  }
  text.remove_prefix(count);
  return count >= fewest ? std::optional(value) : std::nullopt;
}

bool take_one_of(std::string_view& text, std::string_view choices) {
  const bool found =
      !text.empty() && std::find(choices.begin(), choices.end(), text[0]) != choices.end();
  text.remove_prefix(found ? 1 : 0);
  return found;
}

/// Takes ".0" or ",00" off the front, and says how many zeros it had.
std::size_t take_zero_fraction(std::string_view& text) {
  std::size_t zeros = 0;
  if (text.size() > 1 && text[1] == '0' && take_one_of(text, ".,")) {
    while (take_one_of(text, "0")) {
      ++zeros;
    }
  }
  return zeros;
}

/// Seconds past the hour, from ":05", ":05:30", "h05" or "h".
std::optional<Seconds> take_past_hour(std::string_view& text) {
  if (!take_one_of(text, ":")) {
    text = trim(text);
    if (!take_one_of(text, "hH")) {
      return std::nullopt;
    }
    text = trim(text);
    if (text.empty()) {
      return 0;
    }
  }
  const auto minutes = take_digits(text, 2, 2);
  std::optional<int> seconds = 0;
  if (take_one_of(text, ":")) {
    seconds = take_digits(text, 2, 2);
    take_zero_fraction(text);
  }
  if (!minutes || !seconds || *minutes > 59 || *seconds > 59) {
    return std::nullopt;
  }
  return 60 * *minutes + *seconds;
}

std::string_view without_plus(std::string_view text) {
  text = trim(text);
  return text.starts_with('+') && !text.starts_with("+-") ? text.substr(1) : text;
}

}  // namespace

std::optional<Seconds> parse_clock(std::string_view text) {
  text = trim(text);
  const bool negative = take_one_of(text, "-");
  auto hours = take_digits(text, 1, 3);
  const auto past = take_past_hour(text);
  if (!hours || !past) {
    return std::nullopt;
  }
  if (!text.empty()) {
    std::string half = fold(text);
    std::erase(half, '.');
    if (negative || *hours < 1 || *hours > 12 || (half != "am" && half != "pm")) {
      return std::nullopt;
    }
    hours = *hours % 12 + (half == "pm" ? 12 : 0);
  }
  return (negative ? -1 : 1) * (3600 * *hours + *past);
}

std::optional<double> parse_number(std::string_view text) {
  constexpr std::string_view minus_sign = "\xE2\x88\x92";
  std::string plain(without_plus(text));
  if (plain.starts_with(minus_sign)) {
    plain.replace(0, minus_sign.size(), 1, '-');
  }
  std::replace(plain.begin(), plain.end(), ',', '.');
  double value = 0;
  const char* const end = plain.data() + plain.size();
  const auto [stop, error] = std::from_chars(plain.data(), end, value);
  return error == std::errc{} && stop == end && std::isfinite(value) ? std::optional(value)
                                                                     : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  text = without_plus(text);
  if (std::any_of(text.begin(), text.end(), [](char c) { return c == 'e' || c == 'E'; })) {
    const auto real = parse_number(text);
    const bool whole = real && std::abs(*real) < 1e15 && *real == std::trunc(*real);
    return whole ? std::optional(static_cast<std::int64_t>(*real)) : std::nullopt;
  }
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  text.remove_prefix(stop - text.data());
  const bool ambiguous = take_zero_fraction(text) == 3 && value != 0;
  return error == std::errc{} && text.empty() && !ambiguous ? std::optional(value) : std::nullopt;
}

std::optional<std::chrono::year_month_day> parse_date(std::string_view text) {
  text = trim(text);
  const auto year = take_digits(text, 4, 4);
  const bool parted = take_one_of(text, "-/.");
  const auto month = take_digits(text, parted ? 1 : 2, 2);
  const bool parted_again = take_one_of(text, "-/.");
  const auto day = take_digits(text, parted ? 1 : 2, 2);
  take_zero_fraction(text);
  if (!year || !month || !day || parted != parted_again || !text.empty()) {
    return std::nullopt;
  }
  const auto date = std::chrono::year(*year) / *month / *day;
  return date.ok() ? std::optional(date) : std::nullopt;
}

std::string format_date(std::chrono::year_month_day date) {
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string format_seconds(Seconds time) {
  const Seconds size = std::abs(time);
  return fmt::format("{}{:02}:{:02}:{:02}", time < 0 ? "-" : "", size / 3600, size / 60 % 60,
                     size % 60);
}

}  // namespace runcut::text
