// Taking in a schedule that may have been through a spreadsheet.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "runcut/schedule.hpp"

namespace runcut::app {

/// Adds its warnings to the problem's, which every output shows. Throws InputError.
[[nodiscard]] Schedule read_edited_schedule(const std::filesystem::path& file, Problem& problem);

/// The schedule's own names for these duties, such as 7 for 007. A name that is no duty's stays.
[[nodiscard]] std::vector<std::string> duties_as_saved(std::vector<std::string> names,
                                                       const Schedule& schedule,
                                                       const std::filesystem::path& file,
                                                       Source& source);

}  // namespace runcut::app
