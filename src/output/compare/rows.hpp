// A study as a row for each run.
#pragma once

#include <string>

#include "output/compare/study.hpp"

namespace runcut::output::scenarios {

[[nodiscard]] std::string rows_text(const Study& study);
[[nodiscard]] std::string rows_csv(const Study& study);

}  // namespace runcut::output::scenarios
