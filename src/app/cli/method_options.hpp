// The options that choose how to solve, which the command and the benchmarks share.
#pragma once

#include <optional>
#include <vector>

#include "app/cli/command.hpp"
#include "runcut/solve.hpp"

namespace runcut::app {

struct MethodArguments {
  SolveOptions options;
  std::optional<Master> master;  ///< Apart, because its default depends on the stabilization.

  [[nodiscard]] SolveOptions resolved() const;
};

[[nodiscard]] Option threads_option(int& target);
[[nodiscard]] std::vector<Option> method_options(MethodArguments& arguments);

}  // namespace runcut::app
