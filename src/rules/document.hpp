// A TOML file as flat tables of text, which keeps the parser's large header in one source file.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/input.hpp"
#include "text/notice.hpp"

namespace runcut::rules {

inline constexpr const char* vehicles_remedy =
    R"(Write it on one line, with each type once and its most buses: vehicles = { standard = 80, "18 m" = 20 }.)";

struct Entry {
  std::string key;  ///< Folded, so that letter case does not matter.
  std::size_t line = 0;
  std::vector<std::string> values;  ///< One, unless it is a list.
  bool is_list = false;
  /// The lists in its list. Only `interline`, `resets` and `steps` have any.
  std::vector<std::vector<std::string>> lists;
  /// If it is a table, which only `vehicles` and `encoding` may be, the name of each value.
  std::optional<std::vector<std::string>> names;
  std::string setting;   ///< "--set KEY=VALUE", if that gave the value. It then has no line.
  std::string toml;      ///< The value as TOML, if a file gave it.
  bool assumed = false;  ///< A preset gave it. It then has no line.
  /// A number with decimals among its values. TOML reads 1.10 as 1.1, so that is no name.
  std::optional<std::string> decimal;
};

/// A `[table]`, one `[[table]]`, or with no name the keys above them all. Those inside `[law]` are
/// named as their headings are, such as "law.stretch".
struct Section {
  std::filesystem::path file;
  std::string name;
  std::size_t line = 0;
  std::vector<Entry> entries;
  std::string setting;   ///< The one that added this table, which then has no line.
  bool assumed = false;  ///< A preset gave all of it.

  [[nodiscard]] const Entry* find(std::string_view key) const;
  [[nodiscard]] bool has(std::string_view key) const { return find(key) != nullptr; }
  /// The key's line, else the table's.
  [[nodiscard]] std::size_t line_of(std::string_view key) const;
  /// What an error names with that line: the file, or the setting that stands in for it.
  [[nodiscard]] std::filesystem::path file_of(std::string_view key) const;
  /// Both, for a warning. What only a preset states has no place.
  [[nodiscard]] text::At at(std::string_view key = {}) const {
    return assumed && !has_own(key) ? text::At() : text::At{file_of(key), line_of(key)};
  }
  /// "on line 12 of rules.toml", or "in --set cost.bus=300". With no key, of the table.
  [[nodiscard]] std::string where(std::string_view key = {}) const;
  /// "max_work on line 12 of rules.toml".
  [[nodiscard]] std::string cited(std::string_view key) const {
    return std::string(key) + ' ' + where(key);
  }
  /// Whether the user gave the key, in their own file or by a setting, and not a preset.
  [[nodiscard]] bool has_own(std::string_view key) const;
  /// In place of any entry with its key.
  void put(Entry entry);
};

struct Document {
  std::vector<Section> sections;  ///< The top, then the tables in the order of the file.

  std::string text;  ///< Line for line as the file has it.

  /// The first of that name, or null.
  [[nodiscard]] Section* find(std::string_view name);
  [[nodiscard]] bool has(std::string_view name) const;
};

// Each throws InputError.

/// The text of a rules file, with a line feed after each line.
[[nodiscard]] std::string document_lines(text::Input input);
[[nodiscard]] Document parse_document(const std::filesystem::path& file, const std::string& whole);
/// Both in one.
[[nodiscard]] Document read_document(text::Input input);

/// In straight quotes.
[[nodiscard]] std::string toml_string(std::string_view value);

}  // namespace runcut::rules
