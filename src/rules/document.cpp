#include "rules/document.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <utility>

#include "runcut/error.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::rules {
namespace {

constexpr const char* law_remedy =
    "Write one [law] for layover_pauses and turnaround, and a [[law.stretch]], [[law.total]] or "
    "[[law.meal]] for each rule, with its keys on the lines below. A key such as law.stretch goes "
    "above every heading. Text and clock times take straight quotes.";

InputError syntax_error(const std::filesystem::path& file, std::string_view whole,
                        const toml::parse_error& error) {
  const std::size_t number = error.source().begin.line;
  for (std::size_t skipped = 1; skipped < number; ++skipped) {
    whole.remove_prefix(whole.find('\n') + 1);
  }
  const std::string_view written = whole.substr(0, whole.find('\n'));
  const std::string_view line = text::trim(written);
  const std::string_view code = line.substr(0, line.find('#'));
  const std::string_view value = text::trim(code.substr(code.find('=') + 1));
  std::string remedy = R"(Write key = value, with text in straight quotes, as in name = "Garage". )"
                       "A remark starts with #.";
  const bool redefines = error.description().find("redefine") != std::string_view::npos;
  if (!redefines && text::parse_clock(value)) {
    remedy = fmt::format(R"(Put a clock time in straight quotes: "{}".)", value);
  } else if (const std::size_t comma = value.find(',');
             comma != std::string_view::npos && text::parse_number(value)) {
    remedy = fmt::format("Decimals take a point, and thousands no mark. Write {0}.{1} or {0}{1}.",
                         value.substr(0, comma), value.substr(comma + 1));
  } else if (written.find("\u00A0") != std::string_view::npos) {
    remedy =
        "This line has a no-break space, as a word processor writes it. Type it again with plain "
        "spaces.";
  } else if (text::fold(line).starts_with("vehicles")) {
    remedy = vehicles_remedy;
  } else if (error.description().find("law") != std::string_view::npos ||
             text::fold(line).starts_with("law") || text::fold(line).starts_with("[law")) {
    remedy = law_remedy;
  } else if (redefines) {
    remedy = "State each key and [table] once. Each [[place]] and [[duty]] has double brackets.";
  } else if (line.find('\\') != std::string_view::npos) {
    remedy =
        "Write a path with forward slashes, in straight quotes. Other text with a backslash goes "
        "in single quotes.";
  } else if (line.starts_with('[')) {
    remedy =
        "Write a heading alone on its line, as [buses] or [[duty]], and each key = value on a line "
        "below it.";
  } else if (line.find('[') != std::string_view::npos || line.find(',') != std::string_view::npos ||
             error.description().find("array") != std::string_view::npos) {
    remedy =
        R"(Write text in straight quotes, and a list as ["01", "7A"]. A remark starts with #.)";
  }
  return {file, number, fmt::format("cannot read {}: {}", text::quote(line), error.description()),
          remedy};
}

std::optional<std::string> scalar_text(const toml::node& node) {
  if (const auto* words = node.as_string()) {
    return std::string(text::trim(words->get()));
  }
  if (const auto* whole = node.as_integer()) {
    return std::to_string(whole->get());
  }
  if (const auto* real = node.as_floating_point()) {
    return fmt::format("{}", real->get());
  }
  if (const auto* flag = node.as_boolean()) {
    return flag->get() ? "true" : "false";
  }
  if (const auto* time = node.as_time()) {
    return fmt::format("{:02}:{:02}:{:02}", time->get().hour, time->get().minute,
                       time->get().second);
  }
  if (const auto* date = node.as_date()) {
    return text::format_date(std::chrono::year(date->get().year) / date->get().month /
                             date->get().day);
  }
  return std::nullopt;
}

/// Of a value that add_entry has taken, and which is so at most a list of lists.
std::string as_toml(const toml::node& node) {
  std::vector<std::string> parts;
  if (const auto* list = node.as_array()) {
    std::transform(list->begin(), list->end(), std::back_inserter(parts), as_toml);
    return fmt::format("[{}]", fmt::join(parts, ", "));
  }
  if (const auto* table = node.as_table()) {
    for (const auto& [name, value] : *table) {
      parts.push_back(fmt::format("{} = {}", toml_string(name.str()), as_toml(value)));
    }
    return fmt::format("{{ {} }}", fmt::join(parts, ", "));
  }
  const std::string written = scalar_text(node).value_or("");
  return node.is_string() ? toml_string(written) : written;
}

void add_entry(Section& section, const toml::key& key, const toml::node& node) {
  Entry entry{text::fold(key.str()), key.source().begin.line, {}, node.is_array()};
  if (const Entry* other = section.find(entry.key)) {
    throw InputError(section.file, std::max(entry.line, other->line),
                     fmt::format("{} is stated twice", text::quote(entry.key)), "Keep one.");
  }
  // A misspelling of that key is let through, to be refused for its name.
  const bool counts_vehicles =
      text::nearest(entry.key, std::array{std::string("vehicles")}).has_value();
  const bool has_named_values = counts_vehicles || entry.key == "encoding";
  const toml::table* const table = node.as_table();
  if (table != nullptr && entry.key == "law") {
    throw InputError(section.file, entry.line,
                     fmt::format("the law is inside the table {}", text::quote(section.name)),
                     law_remedy);
  }
  if (!has_named_values &&
      ((table != nullptr && !table->is_inline()) || node.is_array_of_tables())) {
    throw InputError(
        section.file, entry.line,
        fmt::format("{} is a table inside another", text::quote(entry.key)),
        R"(Write headings and keys without dots. Each duty type or place is a [[duty]] or [[place]] with name = "..." below it.)");
  }
  const auto text_of = [&](const toml::node& value) {
    if (value.is_floating_point()) {
      entry.decimal = scalar_text(value);
    }
    const auto written = scalar_text(value);
    if (!written) {
      throw InputError(
          section.file, entry.line,
          fmt::format("{} holds a kind of value that rules do not have", text::quote(entry.key)),
          counts_vehicles
              ? vehicles_remedy
              : R"(Write a number, a date such as 2027-03-31, or text such as "06:05".)");
    }
    return *written;
  };
  if (has_named_values && table != nullptr) {
    std::vector<std::string>& names = entry.names.emplace();
    for (const auto& [name, count] : *table) {
      names.emplace_back(text::trim(name.str()));
      entry.values.push_back(text_of(count));
    }
  } else if (const auto* list = node.as_array()) {
    // As above, a misspelling is let through.
    const bool nests =
        entry.key == "interline" || (section.name.starts_with("law") && entry.key != "types");
    for (const toml::node& element : *list) {
      if (const auto* inner = element.as_array(); inner != nullptr && nests) {
        std::transform(inner->begin(), inner->end(), std::back_inserter(entry.lists.emplace_back()),
                       text_of);
      } else {
        entry.values.push_back(text_of(element));
      }
    }
  } else {
    entry.values.push_back(text_of(node));
  }
  constexpr std::size_t most_keys = 100;
  if (section.entries.size() == most_keys) {
    throw InputError(section.file, section.line, "this table has more keys than any table takes",
                     "Check that the file is a rules file.");
  }
  entry.toml = as_toml(node);
  section.entries.push_back(std::move(entry));
}

/// The node itself, or those of its list. None if it is a value.
std::vector<const toml::table*> tables_in(const toml::node& node) {
  if (!node.is_array_of_tables()) {
    return node.is_table() ? std::vector{node.as_table()} : std::vector<const toml::table*>();
  }
  std::vector<const toml::table*> tables(node.as_array()->size());
  std::transform(node.as_array()->begin(), node.as_array()->end(), tables.begin(),
                 [](const toml::node& element) { return element.as_table(); });
  return tables;
}

void add_section(std::string name, const toml::table& table, Document& document) {
  Section section{document.sections.front().file, std::move(name), table.source().begin.line};
  for (const auto& [key, node] : table) {
    if (section.name != "law" || tables_in(node).empty()) {
      add_entry(section, key, node);
    }
  }
  document.sections.push_back(std::move(section));
}

void add_law_sections(const toml::table& law, Document& document) {
  for (const auto& [key, node] : law) {
    for (const toml::table* table : tables_in(node)) {
      add_section("law." + text::fold(key.str()), *table, document);
    }
  }
}

}  // namespace

std::string toml_string(std::string_view value) {
  std::string written = "\"";
  for (const char c : value) {
    if (text::is_control(c)) {
      written += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
      written.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
    }
  }
  return written + '"';
}

const Entry* Section::find(std::string_view key) const {
  const auto found = std::find_if(entries.begin(), entries.end(),
                                  [&](const Entry& entry) { return entry.key == key; });
  return found == entries.end() ? nullptr : &*found;
}

std::size_t Section::line_of(std::string_view key) const {
  const Entry* const entry = find(key);
  return entry != nullptr && (entry->line > 0 || !entry->setting.empty()) ? entry->line : line;
}

std::filesystem::path Section::file_of(std::string_view key) const {
  const Entry* const entry = find(key);
  const std::string& given = entry != nullptr ? entry->setting : setting;
  return given.empty() ? file : std::filesystem::path(given);
}

std::string Section::where(std::string_view key) const {
  return file_of(key) != file
             ? "in " + file_of(key).string()
             : fmt::format("on line {} of {}", line_of(key), file.filename().string());
}

bool Section::has_own(std::string_view key) const { return has(key) && !find(key)->assumed; }

void Section::put(Entry entry) {
  std::erase_if(entries, [&](const Entry& each) { return each.key == entry.key; });
  entries.push_back(std::move(entry));
}

Section* Document::find(std::string_view name) {
  const auto found = std::ranges::find(sections, name, &Section::name);
  return found == sections.end() ? nullptr : &*found;
}

bool Document::has(std::string_view name) const {
  return std::ranges::count(sections, name, &Section::name) > 0;
}

std::string document_lines(text::Input input) {
  text::LineReader lines(std::move(input));
  // The parser recurses once for each part of a dotted key, and sets itself no limit.
  constexpr std::ptrdiff_t most_dots = 1000;
  std::string whole;
  while (const auto line = lines.next()) {
    if (std::count(line->begin(), line->end(), '.') > most_dots) {
      throw InputError(lines.file(), lines.line(),
                       fmt::format("this line is past the limit of {} dots", most_dots),
                       "Spread a long list over several lines.");
    }
    whole.append(*line) += '\n';
    text::require_size(lines.file(), whole.size(), limits::rules_bytes);
  }
  return whole;
}

Document read_document(text::Input input) {
  const std::filesystem::path file = input.name;
  return parse_document(file, document_lines(std::move(input)));
}

Document parse_document(const std::filesystem::path& file, const std::string& whole) {
  toml::table root;
  try {
    root = toml::parse(whole);
  } catch (const toml::parse_error& error) {
    throw syntax_error(file, whole, error);
  }
  Document document{.sections = {Section{file}}, .text = whole};
  for (const auto& [key, node] : root) {
    const std::string name = text::fold(key.str());
    const std::vector<const toml::table*> tables = tables_in(node);
    if (tables.empty() || name == "encoding") {
      add_entry(document.sections.front(), key, node);
      continue;
    }
    for (const toml::table* table : tables) {
      add_section(name, *table, document);
      if (name == "law") {
        add_law_sections(*table, document);
      }
    }
  }
  std::stable_sort(document.sections.begin(), document.sections.end(),
                   [](const Section& a, const Section& b) { return a.line < b.line; });
  return document;
}

}  // namespace runcut::rules
