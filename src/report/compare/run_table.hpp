#pragma once

#include <filesystem>
#include <string>

#include "report/compare/study.hpp"

namespace runcut::report::scenarios {

/// The page's table of every run, with links from `page` to the runs' own reports.
[[nodiscard]] std::string run_table(const Study& study, const std::filesystem::path& page);

}  // namespace runcut::report::scenarios
