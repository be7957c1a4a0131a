#include "app/other_settings.hpp"

#include <iostream>

#include "output/summary/settings.hpp"
#include "output/wording/names.hpp"

namespace runcut::app {

void warn_of_other_settings(const std::filesystem::path& schedule, const Source& source,
                            Result& result) {
  if (const auto warning = output::other_settings(schedule.parent_path(), source.settings)) {
    std::cerr << "runcut: warning: " << output::printable(*warning) << '\n';
    result.notes.push_back(*warning);
  }
}

}  // namespace runcut::app
