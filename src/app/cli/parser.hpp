#pragma once

#include "app/cli/command.hpp"

namespace runcut::app {

/// Parses the arguments, runs the command that they name and returns the exit status. Any failure
/// is explained on stderr.
[[nodiscard]] int run(const Command& program, int argc, const char* const* argv);

}  // namespace runcut::app
