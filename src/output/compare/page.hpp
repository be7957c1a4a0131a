#pragma once

#include <filesystem>
#include <string>

#include "output/compare/study.hpp"

namespace runcut::output::scenarios {

/// One page that needs no script and no other file. Its links start from `file`.
[[nodiscard]] std::string study_html(const Study& study, const std::filesystem::path& file);

}  // namespace runcut::output::scenarios
