#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace runcut::app {

/// runcut(1), in roff.
[[nodiscard]] std::string man_page(const Command& program, const std::string& version);

}  // namespace runcut::app
