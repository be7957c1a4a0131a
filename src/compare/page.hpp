#pragma once

#include <filesystem>
#include <string>

#include "compare/study.hpp"

namespace runcut::comparison {

/// One page that needs no other file. Its links start from `file`.
[[nodiscard]] std::string study_html(const Study& study, const std::filesystem::path& file);

}  // namespace runcut::comparison
