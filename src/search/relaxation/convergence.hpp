// Column generation to the end: until the caller has what it needs, or no more can be had.
#pragma once

#include <functional>

#include "search/relaxation/column_generation.hpp"

namespace runcut {

/// Prices with the `least` effort until that finds nothing, and then with more, up to `most`. Asks
/// `enough` after each round. Returns the last round.
Round converge(ColumnGeneration& generation, Effort least, Effort most,
               const std::function<bool(const Round&)>& enough);

/// The least effort that suits the pricer when the aim is a bound. Beside a simplex solve exact
/// piece pricing costs little, but exact labelling costs a lot.
[[nodiscard]] Effort effort_for_bounds(const ColumnGeneration& generation);

/// A generation under the simplex master that takes over from one under the proximal master, with
/// its restrictions, its columns and, if there is a box, a tight one around its duals.
[[nodiscard]] ColumnGeneration hand_to_simplex(ColumnGeneration& proximal,
                                               Stabilization stabilization);

}  // namespace runcut
