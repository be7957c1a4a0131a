#pragma once

#include "runcut/solve.hpp"

namespace runcut {

/// Throws InputError on options that contradict each other or the problem.
void validate_options(const Problem& problem, const SolveOptions& options);

}  // namespace runcut
