// A study as a row for each run.
#pragma once

#include <string>

#include "compare/study.hpp"

namespace runcut::comparison {

[[nodiscard]] std::string rows_text(const Study& study);
[[nodiscard]] std::string rows_csv(const Study& study);

}  // namespace runcut::comparison
