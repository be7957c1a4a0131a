#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace runcut::app {

/// A bash script that completes subcommands, options and their choices, and else file names.
[[nodiscard]] std::string bash_completion(const Command& program);

}  // namespace runcut::app
