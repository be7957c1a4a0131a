// Options that read a typed value into a variable, which must outlive them.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "app/cli/command.hpp"

namespace runcut::app {

/// Throws the InputError for a value that the option does not take.
[[noreturn]] void refuse(const std::string& option, const std::string& value,
                         const std::string& wanted);

[[nodiscard]] double parse_seconds(const std::string& option, const std::string& value);
/// As a share: 0.01 for "1".
[[nodiscard]] double parse_percent(const std::string& option, const std::string& value);
[[nodiscard]] std::uint64_t parse_whole(const std::string& option, const std::string& value,
                                        std::uint64_t least, std::uint64_t most);

[[nodiscard]] Option flag_option(const std::string& name, const std::string& help, bool& target);
[[nodiscard]] Option path_option(const std::string& name, const std::string& placeholder,
                                 const std::string& help, std::filesystem::path& target);
[[nodiscard]] Option list_option(const std::string& name, const std::string& placeholder,
                                 const std::string& help, std::vector<std::string>& target);
[[nodiscard]] Option date_option(const std::string& name, const std::string& help,
                                 std::optional<std::chrono::year_month_day>& target);

template <class Target>
[[nodiscard]] Option seconds_option(const std::string& name, const std::string& help,
                                    Target& target) {
  return {name, Takes::value, "SECONDS", help,
          [name, &target](const std::string& value) { target = parse_seconds(name, value); }};
}

template <class Whole>
[[nodiscard]] Option whole_option(const std::string& name, const std::string& help, Whole& target,
                                  std::uint64_t least, std::uint64_t most) {
  return {name, Takes::value, "N", help, [=, &target](const std::string& value) {
            target = static_cast<Whole>(parse_whole(name, value, least, most));
          }};
}

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

template <class Value, class Target>
[[nodiscard]] Option choice_option(const std::string& name, const std::string& help, Target& target,
                                   const Choices<Value>& choices) {
  Option option{name, Takes::value, "", help, [choices, &target](const std::string& given) {
                  for (const auto& [word, value] : choices) {
                    if (word == given) {
                      target = value;
                    }
                  }
                }};
  for (const auto& choice : choices) {
    option.placeholder += (option.choices.empty() ? "" : "|") + choice.first;
    option.choices.push_back(choice.first);
  }
  return option;
}

/// The groups one after another.
[[nodiscard]] std::vector<Option> joined(const std::vector<std::vector<Option>>& groups);

}  // namespace runcut::app
