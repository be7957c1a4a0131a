#pragma once

#include "runcut/problem.hpp"

namespace runcut {

/// Throws InputError on a law that is not well formed, or is more than the solver can hold.
void validate_law(const Problem& problem);

}  // namespace runcut
