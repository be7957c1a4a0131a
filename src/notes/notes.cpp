#include "notes/notes.hpp"

#include <fmt/core.h>

#include "text/words.hpp"

namespace runcut::notes {

void pass_on(const Source& from, Source& source) {
  source.assumptions.insert(source.assumptions.end(), from.assumptions.begin(),
                            from.assumptions.end());
  source.warnings.insert(source.warnings.end(), from.warnings.begin(), from.warnings.end());
}

void Tally::add(std::string_view instance, const std::filesystem::path& file, std::size_t line) {
  // The least, not the first, so that the order of rows does not change the warning.
  if (count_++ == 0 || instance < instance_) {
    instance_ = instance;
    at_ = {file, line};
  }
}

void Tally::warn(Source& source, Code code, std::string_view before, std::string_view noun,
                 std::string_view after, std::string_view remedy) const {
  if (count_ > 0) {
    notes::warn(source, code, at_, "{} {} {} {}.{}{}", before, text::counted(count_, noun), after,
                instance_of(count_, text::quote(instance_)), remedy.empty() ? "" : " ", remedy);
  }
}

std::string instance_of(std::size_t count, std::string_view instance) {
  return fmt::format("({}{})", count > 1 ? "such as " : "", instance);
}

void note_unknown_columns(const text::Table& table, const std::vector<std::string>& known,
                          Source& source) {
  Tally unknown;
  for (const std::string& name : table.unknown_columns(known)) {
    unknown.add(name, table.header_at());
  }
  unknown.warn(source, "ignored-column", "Ignored", "unknown column",
               "of " + table.file().filename().string());
}

void note_times(const text::ClockCells& times, Source& source) {
  const std::vector<std::string> sentences = times.finish();
  source.assumptions.insert(source.assumptions.end(), sentences.begin(), sentences.end());
}

void note_repairs(const text::Table& table, Source& source) {
  if (const std::optional<Notice> warning = table.warning()) {
    source.warnings.push_back(*warning);
  }
}

}  // namespace runcut::notes
