#include "text/originals.hpp"

#include <algorithm>
#include <array>

#include "text/cell_values.hpp"
#include "text/encoding.hpp"
#include "text/names.hpp"

namespace runcut::text {
namespace {

std::string text_key(std::string_view text) { return "text " + appearance(text); }

/// What Excel takes a CSV file to be in, or saves it in, on Windows and on a Mac.
std::vector<CodePage> system_code_pages() {
  std::vector<CodePage> pages;
  for (const char* name : {"WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1251", "WINDOWS-1253",
                           "WINDOWS-1254", "WINDOWS-1257", "MACINTOSH"}) {
    pages.emplace_back(name);
  }
  return pages;
}

std::vector<std::string> keys_of_name(const std::string& name, std::span<const CodePage> pages) {
  std::vector<std::string> keys = values_on_opening(name);
  keys.push_back(text_key(name));
  if (name.starts_with('\'')) {
    keys.push_back(text_key(name.substr(1)));
  }
  for (const CodePage& page : is_ascii(name) ? std::span<const CodePage>() : pages) {
    // Opened in the code page and saved as UTF-8, or the other way round.
    keys.push_back(text_key(page.decode(name)));
    keys.push_back(text_key(pages.front().decode(page.encode(name))));
  }
  return keys;
}

std::vector<std::string> keys_of_cell(std::string_view cell) {
  std::vector<std::string> keys = values_when_saved(cell);
  keys.push_back(text_key(cell));
  // The two ways in which people protect a cell: '007 and ="007".
  if (cell.starts_with('\'')) {
    keys.push_back(text_key(cell.substr(1)));
  } else if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"')) {
    keys.push_back(text_key(cell.substr(2, cell.size() - 3)));
  }
  return keys;
}

}  // namespace

ByName<std::vector<std::size_t>> originals(std::span<const std::string> names,
                                           const std::set<std::string>& cells) {
  const std::vector<CodePage> pages =
      std::ranges::all_of(names, is_ascii) ? std::vector<CodePage>() : system_code_pages();
  ByName<std::vector<std::size_t>> by_key;
  for (std::size_t index = 0; index < names.size(); ++index) {
    for (const std::string& key : keys_of_name(names[index], pages)) {
      by_key[key].push_back(index);
    }
  }
  const NameFinder finder(names);
  ByName<std::vector<std::size_t>> found;
  for (const std::string& cell : cells) {
    std::set<std::size_t> others;
    for (const std::string& key : keys_of_cell(cell)) {
      if (const auto sharing = by_key.find(key); sharing != by_key.end()) {
        others.insert(sharing->second.begin(), sharing->second.end());
      }
    }
    std::vector<std::size_t>& meant = found[cell];
    if (const auto own = finder.find(cell)) {
      meant.push_back(*own);
      // A name that stands whole in the column was not turned into another.
      std::erase_if(
          others, [&](std::size_t other) { return other == *own || cells.contains(names[other]); });
    }
    meant.insert(meant.end(), others.begin(), others.end());
  }
  return found;
}

}  // namespace runcut::text
