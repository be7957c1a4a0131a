#include "restore/changes.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::restore {
namespace {

std::string_view noun_of(Field field) {
  constexpr std::array nouns{"trip id", "place name", "duty type",   "duty name",   "bus name",
                             "time",    "lost time",  "garage name", "vehicle type"};
  return nouns.at(static_cast<std::size_t>(field));
}

}  // namespace

void Changes::Instances::add(std::size_t at, std::string instance) {
  if (count++ == 0 || at < line) {
    line = at;
    text = std::move(instance);
  }
}

void Changes::add(Field field, std::size_t line, std::string_view cell, std::string_view value) {
  undone_[field].add(line,
                     fmt::format("{} on line {} is read as {}", text::quote(cell), line, value));
}

void Changes::restore(Field field, std::size_t line, std::string& cell, const std::string& name) {
  if (cell != name && text::appearance(cell) != text::appearance(name)) {
    add(field, line, cell, text::quote(name));
    dropped_zeros_ = dropped_zeros_ || (name.starts_with('0') && name.ends_with(cell));
  }
  cell = name;
}

void Changes::doubt(Field field, std::size_t line, std::string_view cell) {
  doubts_[field].add(line,
                     fmt::format("{} {} on line {}", noun_of(field), text::quote(cell), line));
}

std::vector<std::string> Changes::warnings(const std::filesystem::path& file) const {
  if (undone_.empty() && doubts_.empty()) {
    return {};
  }
  std::string warning =
      fmt::format("A spreadsheet {} changed {}.", undone_.empty() ? "may have" : "seems to have",
                  file.filename().string());
  std::vector<std::string> parts;
  parts.reserve(undone_.size());
  for (const auto& [field, found] : undone_) {
    parts.push_back(fmt::format("{} ({})", text::counted(found.count, noun_of(field)), found.text));
  }
  if (!parts.empty()) {
    warning += fmt::format(" Restored from the timetable and the rules: {}.", text::list(parts));
  }
  parts.clear();
  for (const auto& [field, found] : doubts_) {
    parts.push_back(found.text);
  }
  if (!parts.empty()) {
    warning += fmt::format(
        " It saves some names alike, and {} may stand for more than one, which can cause "
        "violations; if so, start again from the file that runcut wrote.",
        text::list(parts));
  }
  return {warning +
          " To keep the cells as they are, import the file as UTF-8 with every column "
          "as text."};
}

}  // namespace runcut::restore
