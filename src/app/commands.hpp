#pragma once

#include "app/cli/command.hpp"
#include "app/time_budget.hpp"

namespace runcut::app {

[[nodiscard]] Command solve_command(const Stopwatch& process);
[[nodiscard]] Command check_command(const Stopwatch& process);
[[nodiscard]] Command init_command();
[[nodiscard]] Command compare_command();
[[nodiscard]] Command upgrade_command();

}  // namespace runcut::app
