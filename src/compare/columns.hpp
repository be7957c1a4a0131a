// A study as a column for each run.
#pragma once

#include <string>

#include "compare/study.hpp"

namespace runcut::comparison {

/// It has more figures than a row has room for.
[[nodiscard]] std::string columns_text(const Study& study);

}  // namespace runcut::comparison
