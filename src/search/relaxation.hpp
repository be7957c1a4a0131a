#pragma once

#include <optional>

#include "search/generation.hpp"

namespace runcut {

/// The value of the linear relaxation: weights attain it, and a proven bound is within 0.01% of it.
/// Nothing if the job is stopped first or there is no solution. With no restrictions it raises the
/// job's bound as it goes, to `unbounded` if it proves that no schedule is legal.
///
/// A proximal master should come near convergence; a simplex master then finds the last digits.
[[nodiscard]] std::optional<double> solve_relaxation(Generation& generation);

}  // namespace runcut
