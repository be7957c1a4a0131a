#include "app/cli/options.hpp"

#include <fmt/format.h>

#include <charconv>
#include <string_view>

#include "runcut/error.hpp"

namespace runcut::app {
namespace {

/// About four months: far past any run, and short enough for every clock to count.
constexpr double most_seconds = 1e7;

template <class Number>
std::optional<Number> whole_text_as(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc{} || parsed.ptr != end) {
    return std::nullopt;
  }
  return number;
}

std::optional<std::chrono::year_month_day> iso_date(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') {
    return std::nullopt;
  }
  const auto year = whole_text_as<unsigned>(text.substr(0, 4));
  const auto month = whole_text_as<unsigned>(text.substr(5, 2));
  const auto day = whole_text_as<unsigned>(text.substr(8, 2));
  if (!year || !month || !day) {
    return std::nullopt;
  }
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(*year)),
                                         std::chrono::month(*month), std::chrono::day(*day)};
  return date.ok() ? std::optional(date) : std::nullopt;
}

}  // namespace

void refuse(const std::string& option, const std::string& value, const std::string& wanted) {
  throw InputError({}, 0, fmt::format("{} cannot be \"{}\".", option, value),
                   fmt::format("Give {}.", wanted));
}

double parse_seconds(const std::string& option, const std::string& value) {
  const auto seconds = whole_text_as<double>(value);
  if (!seconds || !(*seconds >= 0 && *seconds <= most_seconds)) {
    refuse(option, value, fmt::format("seconds from 0 to {:.0f}, such as 30 or 0.5", most_seconds));
  }
  return *seconds;
}

double parse_percent(const std::string& option, const std::string& value) {
  const auto percent = whole_text_as<double>(
      std::string_view(value).substr(0, value.size() - (value.ends_with('%') ? 1 : 0)));
  if (!percent || !(*percent >= 0 && *percent <= 100)) {
    refuse(option, value, "a percentage from 0 to 100, such as 0.5");
  }
  return *percent / 100;
}

std::uint64_t parse_whole(const std::string& option, const std::string& value, std::uint64_t least,
                          std::uint64_t most) {
  const auto number = whole_text_as<std::uint64_t>(value);
  if (!number || *number < least || *number > most) {
    refuse(option, value, fmt::format("a whole number from {} to {}", least, most));
  }
  return *number;
}

Option flag_option(const std::string& name, const std::string& help, bool& target) {
  return {name, Takes::nothing, "", help, [&target](const std::string&) { target = true; }};
}

Option path_option(const std::string& name, const std::string& placeholder, const std::string& help,
                   std::filesystem::path& target) {
  return {name, Takes::path, placeholder, help, [name, &target](const std::string& value) {
            if (value.empty()) {
              refuse(name, value, "a path");
            }
            target = value;
          }};
}

Option list_option(const std::string& name, const std::string& placeholder, const std::string& help,
                   std::vector<std::string>& target) {
  return {name, Takes::list, placeholder, help, [name, &target](const std::string& value) {
            const std::size_t first = value.find_first_not_of(' ');
            if (first == std::string::npos) {
              refuse(name, value, "names with commas between them");
            }
            target.push_back(value.substr(first, value.find_last_not_of(' ') + 1 - first));
          }};
}

Option date_option(const std::string& name, const std::string& help,
                   std::optional<std::chrono::year_month_day>& target) {
  return {name, Takes::value, "YYYY-MM-DD", help, [name, &target](const std::string& value) {
            target = iso_date(value);
            if (!target) {
              refuse(name, value, "a day of the calendar as YYYY-MM-DD, such as 2027-03-03");
            }
          }};
}

std::vector<Option> joined(const std::vector<std::vector<Option>>& groups) {
  std::vector<Option> options;
  for (const std::vector<Option>& group : groups) {
    options.insert(options.end(), group.begin(), group.end());
  }
  return options;
}

}  // namespace runcut::app
