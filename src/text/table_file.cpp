#include "text/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "text/by_name.hpp"
#include "text/encoding.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::text {
namespace {

bool matches_pattern(std::string_view name, std::string_view pattern) {
  std::size_t star = pattern.find('*');
  if (star == std::string_view::npos || !name.starts_with(pattern.substr(0, star))) {
    return name == pattern;
  }
  for (name.remove_prefix(star); true;) {
    pattern.remove_prefix(star + 1);
    star = pattern.find('*');
    if (star == std::string_view::npos) {
      return name.ends_with(pattern);
    }
    const std::size_t at = name.find(pattern.substr(0, star));
    if (at == std::string_view::npos) {
      return false;
    }
    name.remove_prefix(at + star);
  }
}

std::string quoted_tabs(const std::vector<const Workbook::Tab*>& tabs) {
  return list(names_of(tabs, [](const Workbook::Tab* tab) { return quote(tab->name); }));
}

InputError several_sheets(const Workbook& book, const std::vector<const Workbook::Tab*>& tabs,
                          const WantedSheet& wanted) {
  return {book.file(), 0,
          fmt::format("the sheets {} could each be the table of {}", quoted_tabs(tabs),
                      fold(wanted.name)),
          fmt::format("Name one after the file, as in {}.",
                      quote(book.file().filename().string() + '#' + tabs.front()->name))};
}

Sheet find_sheet(Workbook& book, const WantedSheet& wanted) {
  if (const Workbook::Tab* usual = tab_called(book, wanted)) {
    return book.read(*usual);
  }
  std::vector<const Workbook::Tab*> filled;
  std::vector<const Workbook::Tab*> fitting;
  Sheet found;
  for (const Workbook::Tab& tab : book.tabs()) {
    Sheet sheet = tab.hidden ? Sheet() : book.read(tab);
    if (sheet.rows.empty()) {
      continue;
    }
    filled.push_back(&tab);
    const bool fits = wanted.fits(sheet);
    if (fits) {
      fitting.push_back(&tab);
    }
    if (fits || filled.size() == 1) {
      found = std::move(sheet);
    }
  }
  if (fitting.size() > 1) {
    throw several_sheets(book, fitting, wanted);
  }
  if (fitting.empty() && filled.size() != 1) {
    throw InputError(book.file(), 0,
                     filled.empty()
                         ? "this Excel workbook is empty"
                         : fmt::format("this Excel workbook has no table of {} in its sheets {}",
                                       fold(wanted.name), quoted_tabs(filled)),
                     wanted.remedy);
  }
  return found;
}

}  // namespace

TableAddress::TableAddress(const std::filesystem::path& path) : file(path) {
  std::error_code missing;
  const std::string& whole = path.native();
  if (std::filesystem::exists(path, missing)) {
    return;
  }
  for (std::size_t at = whole.find('#'); at != std::string::npos; at = whole.find('#', at + 1)) {
    if (std::filesystem::is_regular_file(whole.substr(0, at), missing)) {
      file = whole.substr(0, at);
      sheets = whole.substr(at + 1);
      return;
    }
  }
}

TableFile::TableFile(const TableAddress& address, const Encodings& encodings)
    : input(open_file(address.file)),
      is_workbook(starts_like_workbook(input) ||
                  fold(address.file.extension().string()) == ".xlsx") {
  if (!is_workbook && !address.sheets.empty()) {
    throw InputError(
        address.file, 0,
        fmt::format("this is no workbook, so it has no sheet {}", quote(address.sheets)),
        "Leave out the # and what follows it.");
  }
  if (!is_workbook) {
    input = decoded(std::move(input), encoding_of(encodings, address.file));
  }
}

std::vector<const Workbook::Tab*> tabs_matching(const Workbook& book, const std::string& sheets) {
  if (const Workbook::Tab* tab = book.tab_named(sheets)) {
    return {tab};
  }
  const std::string pattern = fold(appearance(sheets));
  std::vector<const Workbook::Tab*> found;
  for (const Workbook::Tab& tab : book.tabs()) {
    if (matches_pattern(fold(appearance(tab.name)), pattern)) {
      found.push_back(&tab);
    }
  }
  if (found.empty()) {
    throw InputError(book.file(), 0, fmt::format("this workbook has no sheet {}", quote(sheets)),
                     suggest(sheets, names_of(book.tabs(), &Workbook::Tab::name)));
  }
  return found;
}

const Workbook::Tab* tab_called(Workbook& book, const WantedSheet& wanted) {
  if (const Workbook::Tab* tab = book.tab_named(wanted.name)) {
    return tab;
  }
  const std::string stem =
      fold(wanted.name.substr(0, wanted.name.size() - (wanted.name.ends_with('s') ? 1 : 0)));
  std::vector<const Workbook::Tab*> found;
  for (const Workbook::Tab& tab : book.tabs()) {
    if (!tab.hidden && fold(tab.name).find(stem) != std::string::npos &&
        wanted.fits(book.read(tab))) {
      found.push_back(&tab);
    }
  }
  return found.size() == 1 ? found.front() : nullptr;
}

Input open_table(const std::filesystem::path& path, const WantedSheet& wanted,
                 const Encodings& encodings) {
  const TableAddress address(path);
  TableFile file(address, encodings);
  if (!file.is_workbook) {
    return std::move(file.input);
  }
  Workbook book(file.input);
  return open_table(book, address.sheets, wanted);
}

Input open_table(Workbook& book, const std::string& sheets, const WantedSheet& wanted) {
  if (sheets.empty()) {
    return open_sheet(find_sheet(book, wanted));
  }
  const std::vector<const Workbook::Tab*> tabs = tabs_matching(book, sheets);
  if (tabs.size() > 1) {
    throw several_sheets(book, tabs, wanted);
  }
  return open_sheet(book.read(*tabs.front()));
}

}  // namespace runcut::text
