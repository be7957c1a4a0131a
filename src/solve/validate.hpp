#pragma once

#include "runcut/solve.hpp"

namespace runcut {

/// Throws InputError unless the solver can work on these. `load` gives only problems that pass, so
/// this is for those that a program builds itself.
void validate(const Problem& problem, const SolveOptions& options);

}  // namespace runcut
