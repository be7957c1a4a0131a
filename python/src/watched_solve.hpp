#pragma once

#include <functional>

#include "runcut/solve.hpp"
#include "values.hpp"

namespace runcut::python {

/// Solves on another thread, without the GIL. The caller's thread meanwhile runs Python's signal
/// handlers and the two callbacks, each of which may be None.
///
/// A KeyboardInterrupt cancels the search, whose best schedule is returned. Any other exception, or
/// a second KeyboardInterrupt, cancels it too, and is thrown once it has stopped.
[[nodiscard]] Result watched_solve(const std::function<Result(const SolveOptions&)>& solve,
                                   SolveOptions options, py::handle on_progress,
                                   py::handle cancelled);

}  // namespace runcut::python
