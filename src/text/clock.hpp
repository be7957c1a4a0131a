#pragma once

#include <string>

#include "runcut/problem.hpp"

namespace runcut {

/// "06:05", "25:10", or "-00:10" before midnight.
[[nodiscard]] std::string format_clock(Minutes time);

}  // namespace runcut
