#include "text/originals.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "text/cell_values.hpp"
#include "text/encoding.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

/// With each run of the bytes that are `alike` as one mark.
template <class Test>
std::string with_runs_as(char mark, std::string_view text, Test alike) {
  std::string marked;
  for (const char c : text) {
    if (!alike(static_cast<unsigned char>(c))) {
      marked += c;
    } else if (!marked.ends_with(mark)) {
      marked += mark;
    }
  }
  return marked;
}

/// "0-0" for "12-3".
std::string shape_of(std::string_view text) {
  return with_runs_as('0', text, [](unsigned char c) { return std::isdigit(c) != 0; });
}

/// A spreadsheet shows as few as three digits before an exponent, and keeps at most fifteen.
bool is_same_number(double name, std::string_view cell) {
  const auto saved = parse_number(cell);
  const double slack = cell.find_first_of("eE") != std::string_view::npos ? 5e-3
                       : cell.ends_with('0')                              ? 1e-14
                                                                          : 0;
  return saved && std::abs(*saved - name) <= slack * std::abs(name) &&
         (slack > 0 || std::abs(name) < 1e15);
}

/// Dates and times have no underscore, and no number longer than a year.
bool has_short_numbers(std::string_view text) {
  return text.find('_') == std::string_view::npos &&
         std::ranges::all_of(numbers_in(text), [](int number) { return number < 10'000; });
}

/// Such as 1-2, 101:1, 5% or MAR1.
bool looks_like_value(std::string_view name) {
  const std::string shape = fold(shape_of(name));
  return (shape.size() > 1 && shape.find_first_not_of("0_/.,:%$()") == std::string::npos) ||
         (shape.size() <= 6 && shape.ends_with('0') && is_month(shape.substr(0, 3)));
}

/// A year may have gained or lost its century.
std::vector<int> date_parts_in(std::string_view text) {
  std::vector<int> parts = numbers_in(text);
  for (int& part : parts) {
    part = part >= 1900 && part < 2100 ? part % 100 : part;
  }
  return parts;
}

}  // namespace

std::string_view without_leading_zeros(std::string_view name) {
  const bool is_value = name.starts_with('0') && (parse_number(name) || parse_clock(name));
  while (is_value && name.starts_with('0') && name.find_first_of(decimal_digits, 1) == 1) {
    name.remove_prefix(1);
  }
  return name;
}

bool may_be_saved_as(std::string_view name, std::string_view cell) {
  if (const auto number = parse_number(name); number && parse_number(cell)) {
    return is_same_number(*number, cell);
  }
  if (const auto time = parse_clock(name), saved = parse_clock(cell); time && saved) {
    return (*time - *saved) % seconds_a_day == 0;
  }
  if (!looks_like_value(name)) {
    return is_one_of(fold(name), {"true", "false"}) && fold(name) == fold(cell);
  }
  // A date starts with a number, or with its month and a mark, as Jan-45 does.
  const std::size_t start = cell.find_first_of(decimal_digits);
  const bool like_value =
      start == 0 || (start <= 10 && std::isalpha(static_cast<unsigned char>(cell[start - 1])) == 0);
  if (!like_value || !has_short_numbers(name) || !has_short_numbers(cell)) {
    return false;
  }
  // A slip of the hand keeps the shape, and a spreadsheet keeps some of the numbers.
  const std::vector<int> parts = date_parts_in(name);
  const std::vector<int> saved = date_parts_in(cell);
  return shape_of(name) == shape_of(cell) ? parts == saved
                                          : std::ranges::find_first_of(parts, saved) != parts.end();
}

bool may_be_garbled_as(std::string_view name, std::string_view cell) {
  const auto in_ascii = [](std::string_view text) {
    return with_runs_as('?', text, [](unsigned char c) { return c > 0x7F || c == '?'; });
  };
  return !is_ascii(name) && in_ascii(name) == in_ascii(cell);
}

}  // namespace runcut::text
