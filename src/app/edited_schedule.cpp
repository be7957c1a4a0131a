#include "app/edited_schedule.hpp"

#include <fmt/core.h>

#include "notes/notes.hpp"
#include "runcut/write.hpp"
#include "text/names.hpp"
#include "text/originals.hpp"
#include "text/words.hpp"

namespace runcut::app {

Schedule read_edited_schedule(const std::filesystem::path& file, Problem& problem) {
  return read_schedule(file, &problem, &problem.source.warnings);
}

std::vector<std::string> duties_as_saved(std::vector<std::string> names, const Schedule& schedule,
                                         const std::filesystem::path& file, Source& source) {
  const std::vector<std::string> saved = text::names_of(schedule.duties, &Duty::name);
  const text::NameFinder finder(saved);
  std::vector<std::string> changed;
  for (std::string& name : names) {
    if (const auto duty = finder.find(name)) {
      name = saved[*duty];
    } else if (const auto shortened = finder.find(text::without_leading_zeros(name))) {
      changed.push_back(fmt::format("{} as {}", text::quote(name), text::quote(saved[*shortened])));
      name = saved[*shortened];
    }
  }
  if (!changed.empty()) {
    notes::warn(source, "spreadsheet-changes", {file},
                "--keep takes duties by the names that a spreadsheet gives them: {}.",
                text::list(changed));
  }
  return names;
}

}  // namespace runcut::app
