#include "rules/top.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rules/values.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

void add_encoding(std::string_view file, std::string_view name,
                  const std::filesystem::path& stated_in, std::size_t line, Encodings& encodings) {
  const std::string encoding(text::trim(name));
  if (!text::is_encoding(encoding)) {
    throw InputError(stated_in, line, fmt::format("there is no encoding {}", text::quote(encoding)),
                     "Write a name such as utf-8, utf-16, windows-1252 or windows-1250. `iconv "
                     "--list` gives all.");
  }
  encodings[std::filesystem::path(text::trim(file)).filename()] = encoding;
}

}  // namespace

const std::vector<std::string>& top_keys() {
  static const std::vector<std::string> keys{"format", "assume", "encoding"};
  return keys;
}

int format_of(const Section& top) {
  const Entry* const entry = top.find("format");
  if (entry == nullptr) {
    return rules_format;
  }
  for (int format = 1; format <= rules_format; ++format) {
    if (entry->values == std::vector{std::to_string(format)}) {
      return format;
    }
  }
  throw key_error(top, "format",
                  fmt::format("this version of runcut does not read format {}",
                              text::quote(text::list(entry->values))),
                  fmt::format("Write format = {}, or use a later runcut.", rules_format));
}

std::string assumed_preset(const Section& top) {
  const Entry* const entry = top.find("assume");
  if (entry == nullptr) {
    return {};
  }
  std::string name;
  read_value(top, *entry, {"assume", &name});
  if (const std::vector<std::string> names = preset_names();
      std::ranges::count(names, text::fold(name)) == 0) {
    throw key_error(top, "assume", fmt::format("assume cannot be {}", text::quote(name)),
                    text::suggest(name, names));
  }
  return text::fold(name);
}

Encodings encodings_of(const Section& top, const std::string& option) {
  Encodings encodings;
  if (const Entry* const entry = top.find("encoding")) {
    if (entry->is_list) {
      throw key_error(
          top, "encoding", "encoding cannot be a list",
          R"(Write one name, or one for each file: encoding = { "trips.csv" = "windows-1252" }.)");
    }
    for (std::size_t index = 0; index < entry->values.size(); ++index) {
      add_encoding(entry->names ? (*entry->names)[index] : "", entry->values[index],
                   top.file_of("encoding"), entry->line, encodings);
    }
  }
  Encodings given;
  for (std::string_view rest = option; !rest.empty();) {
    // A file's name may have a comma, and an encoding's has none.
    const std::size_t equals = rest.find('=');
    const std::size_t name = equals + 1;
    const std::size_t end = std::min(rest.find(',', name), rest.size());
    add_encoding(rest.substr(0, name > 0 ? equals : 0), rest.substr(name, end - name), "--encoding",
                 0, given);
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  if (!given.contains("")) {
    given.merge(encodings);
  }
  return given;
}

std::string encodings_value(const Encodings& encodings) {
  std::vector<std::string> files;
  for (const auto& [file, encoding] : encodings) {
    files.push_back(fmt::format("{} = {}", toml_string(file), toml_string(encoding)));
  }
  return fmt::format("{{ {} }}", fmt::join(files, ", "));
}

}  // namespace runcut::rules
