// The value of the linear relaxation: weights attain it, and a proven bound is within 0.01% of it.
#pragma once

#include <optional>

#include "search/relaxation/root.hpp"

namespace runcut {

/// Under the simplex master. Nothing if the job is stopped first or there is no solution.
[[nodiscard]] std::optional<double> solve_relaxation(ColumnGeneration& simplex);

/// The same from a root that is near convergence. A simplex master then finds the last digits.
[[nodiscard]] std::optional<double> solve_relaxation(Root& root);

}  // namespace runcut
