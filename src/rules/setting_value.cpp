#include "rules/setting_value.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "rules/values.hpp"
#include "runcut/error.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

/// Of the quoted text that `value` starts with, or all of it if the quote stays open.
std::size_t quoted_length(std::string_view value) {
  std::size_t end = 1;
  while (end < value.size() && value[end] != value.front()) {
    end += value.front() == '"' && value[end] == '\\' ? 2 : 1;
  }
  return std::min(end + 1, value.size());
}

/// In quotes, a route such as 01 or 1.10 also keeps its digits.
std::string with_words_quoted(std::string_view value) {
  const std::string_view marks = value.starts_with('{') ? "[]{},=" : "[],";
  std::string toml;
  while (!(value = text::trim(value)).empty()) {
    std::size_t length = std::min(value.find_first_of(marks), value.size());
    if (length == 0 || value.front() == '"' || value.front() == '\'') {
      length = length == 0 ? 1 : quoted_length(value);
      toml += value.substr(0, length);
    } else {
      std::string word(text::trim(value.substr(0, length)));
      toml += written_value({"", &word});
    }
    toml += ' ';
    value.remove_prefix(length);
  }
  return toml;
}

std::optional<Entry> parsed_entry(std::string_view value, const std::string& table,
                                  const std::string& key) {
  try {
    const Document document = read_document(
        text::open_memory({}, fmt::format("{}\n{} = {}\n", table.empty() ? "" : heading(table), key,
                                          with_words_quoted(value))));
    for (const Section& section : document.sections) {
      if (const Entry* const entry = section.find(key)) {
        return *entry;
      }
    }
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // It speaks of a line that the user never wrote.
  }
}

}  // namespace

std::string as_option(const Setting& setting) {
  return fmt::format("--set {}={}", setting.key, setting.value);
}

Entry setting_entry(const Setting& setting, const std::string& table, const std::string& key) {
  const std::string_view value = text::trim(setting.value);
  if (value.empty()) {
    throw InputError(as_option(setting), 0, fmt::format("{} has no value", key),
                     "Write one after the equals sign. To lift a limit, set it out of reach.");
  }
  std::optional<Entry> entry =
      std::string_view("[{\"'").find(value.front()) == std::string_view::npos
          ? Entry{.key = key, .values = {std::string(value)}}
          : parsed_entry(value, table, key);
  if (!entry) {
    throw InputError(as_option(setting), 0, fmt::format("{} cannot be {}", key, text::quote(value)),
                     key == "vehicles"
                         ? "Write each type once, with its most buses: {standard=80,18 m=20}."
                         : "Write a number, a text, or a list such as [1,7A], and close each "
                           "bracket and quote. A text that starts with one goes in double quotes.");
  }
  entry->line = 0;
  entry->setting = as_option(setting);
  return *entry;
}

}  // namespace runcut::rules
