// What format 1 took beyond TOML in UTF-8.
#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "migration/format_1.hpp"
#include "migration/guessed_encodings.hpp"
#include "rules/values.hpp"
#include "text/by_name.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::migration {
namespace {

/// As TOML, if the text says `format = 1`. That format took `6h05` and `1,5` without quotes, and
/// no-break spaces.
std::optional<std::string> mended_format_1(std::string_view lines) {
  std::string mended;
  bool is_format_1 = false;
  for (std::size_t end = 0; !lines.empty(); lines.remove_prefix(end + 1)) {
    end = lines.find('\n');
    const std::string_view line = text::trim(lines.substr(0, end));
    const std::size_t equals = line.find_first_of("=#");
    if (equals == std::string_view::npos || line[equals] != '=') {
      mended.append(line) += '\n';
      continue;
    }
    const std::string_view key = text::trim(line.substr(0, equals));
    const std::string_view rest = text::trim(line.substr(equals + 1));
    const std::string_view value = text::trim(rest.substr(0, rest.find('#')));
    is_format_1 = is_format_1 || (text::fold(text::without_quotes(key)) == "format" &&
                                  text::parse_number(text::without_quotes(value)) == 1);
    const bool decimal_comma = value.find(',') != std::string_view::npos && !value.ends_with(',') &&
                               text::parse_number(value);
    if (key.find_first_of("\"'") != std::string_view::npos) {
      mended.append(line) += '\n';
    } else if (decimal_comma || text::parse_clock(value)) {
      mended += fmt::format("{} = '{}' {}\n", key, value, rest.substr(value.size()));
    } else {
      mended += fmt::format("{} = {}\n", key, rest);
    }
  }
  return is_format_1 ? std::optional(mended) : std::nullopt;
}

/// It took the number 1.10 for the name "1.1".
void quote_decimal_names(Document& document) {
  const auto list = [](std::vector<std::string> names) {
    return rules::written_value({"", &names});
  };
  for (rules::Section& section : document.sections) {
    for (rules::Entry& entry : section.entries) {
      if (std::exchange(entry.decimal, std::nullopt) &&
          text::is_one_of(entry.key, {"name", "routes", "route", "stops", "place", "interline",
                                      "garage", "garages", "types", "fixed", "layover_column"})) {
        entry.toml = !entry.is_list ? rules::toml_string(entry.values.front())
                     : entry.lists.empty()
                         ? list(entry.values)
                         : fmt::format("[{}]", fmt::join(text::names_of(entry.lists, list), ", "));
      }
    }
  }
}

}  // namespace

Document read_any_format(text::Input input) {
  std::string guessed;
  text::peek(input, [&](const text::Input& whole) {
    guessed = guessed_encoding(whole, limits::rules_bytes);
  });
  const std::filesystem::path file = input.name;
  const std::string lines = rules::document_lines(
      guessed.empty() ? std::move(input) : text::decoded(std::move(input), guessed));
  if (const std::optional<std::string> mended = mended_format_1(lines)) {
    Document document = rules::parse_document(file, *mended);
    quote_decimal_names(document);
    return document;
  }
  if (guessed.empty()) {
    return rules::parse_document(file, lines);
  }
  const auto other =
      std::ranges::find_if(lines, [](char c) { return static_cast<unsigned char>(c) > 0x7F; });
  throw InputError(file,
                   guessed.starts_with("UTF") ? 1 : 1 + std::count(lines.begin(), other, '\n'),
                   "this text is not UTF-8",
                   "Save the rules as UTF-8. The key encoding and --encoding are for the timetable "
                   "and its tables.");
}

}  // namespace runcut::migration
