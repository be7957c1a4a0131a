#pragma once

#include <filesystem>
#include <string>

#include "output/compare/study.hpp"

namespace runcut::output::scenarios {

/// The page's table of every run, with links from `page` to the runs' own reports.
[[nodiscard]] std::string run_table(const Study& study, const std::filesystem::path& page);

}  // namespace runcut::output::scenarios
