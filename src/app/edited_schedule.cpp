#include "app/edited_schedule.hpp"

#include <fmt/core.h>

#include "runcut/write.hpp"
#include "text/names.hpp"
#include "text/originals.hpp"
#include "text/words.hpp"

namespace runcut::app {

Schedule read_edited_schedule(const std::filesystem::path& file, Problem& problem) {
  return read_schedule(file, &problem, &problem.source.warnings);
}

std::vector<std::string> duties_as_saved(std::vector<std::string> names, const Schedule& schedule,
                                         Source& source) {
  const std::vector<std::string> saved = text::names_of(schedule.duties, &Duty::name);
  const text::NameFinder finder(saved);
  std::vector<std::vector<std::string>> cells(names.size());
  for (const auto& [cell, meant] : text::originals(names, {saved.begin(), saved.end()})) {
    for (const std::size_t index : meant) {
      cells[index].push_back(cell);
    }
  }
  std::vector<std::string> changed;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (const auto duty = finder.find(names[index])) {
      names[index] = saved[*duty];
    } else if (cells[index].size() == 1) {
      changed.push_back(
          fmt::format("{} as {}", text::quote(names[index]), text::quote(cells[index][0])));
      names[index] = cells[index][0];
    }
  }
  if (!changed.empty()) {
    source.warnings.push_back(
        fmt::format("--keep takes duties by the names that a spreadsheet gives them: {}.",
                    text::list(changed)));
  }
  return names;
}

}  // namespace runcut::app
