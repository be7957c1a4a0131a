#include "restore/changes.hpp"

#include <fmt/core.h>

#include <vector>

#include "restore/saved_schedule.hpp"
#include "text/notice.hpp"
#include "text/words.hpp"

namespace runcut::restore {

void Changes::add(std::string_view noun, std::size_t line, std::string_view cell,
                  std::string_view value) {
  if (Undone& undone = undone_[noun]; undone.count++ == 0) {
    line_ = line_ == 0 ? line : line_;
    undone.first = fmt::format("{} on line {} is read as {}", text::quote(cell), line, value);
  }
}

void Changes::doubt(std::string_view noun, std::size_t line, std::string_view cell) {
  if (first_doubt_.empty()) {
    line_ = line;
    first_doubt_ = fmt::format("{} {} on line {}", noun, text::quote(cell), line);
  }
}

std::optional<Notice> Changes::warning(const std::filesystem::path& file) const {
  if (undone_.empty() && first_doubt_.empty()) {
    return std::nullopt;
  }
  std::string sentences =
      fmt::format("A spreadsheet {} changed {}.", undone_.empty() ? "may have" : "seems to have",
                  file.filename().string());
  std::vector<std::string> parts;
  parts.reserve(undone_.size());
  for (const auto& [noun, undone] : undone_) {
    parts.push_back(fmt::format("{} ({})", text::counted(undone.count, noun), undone.first));
  }
  if (!parts.empty()) {
    sentences += fmt::format(" Restored from the timetable and the rules: {}.", text::list(parts));
  }
  sentences += first_doubt_.empty()
                   ? " To keep the cells as they are, edit schedule.xlsx instead."
                   : fmt::format(
                         " It saves some names alike, and {} may stand for more than one, which "
                         "can cause violations. {}",
                         first_doubt_, edit_the_workbook);
  return text::notice("spreadsheet-changes", {file, line_}, sentences);
}

}  // namespace runcut::restore
