// A study as a column for each run.
#pragma once

#include <string>

#include "output/compare/study.hpp"

namespace runcut::output::scenarios {

/// It has more figures than a row has room for.
[[nodiscard]] std::string columns_text(const Study& study);

}  // namespace runcut::output::scenarios
