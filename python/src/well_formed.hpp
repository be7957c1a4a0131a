// The checker and the reports trust their input to be such as the readers and the solver give.
// Python code can make any, so it is tested first. Each function throws InputError.
#pragma once

#include "runcut/solve.hpp"

namespace runcut::python {

/// `name` is how Python code reaches the schedule. Broken rules are the checker's to name.
void require_well_formed(const Schedule& schedule, const char* name);

/// That both are valid, and that the result's assessment is still that of its schedule under this
/// problem.
void require_well_formed(const Problem& problem, const Result& result);

}  // namespace runcut::python
