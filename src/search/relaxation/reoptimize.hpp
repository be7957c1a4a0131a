// A few rounds under the proximal master, after the restrictions have changed.
#pragma once

#include "search/relaxation/column_generation.hpp"

namespace runcut {

/// In cost units: by how much the proximal master's value may be off once it is steady.
inline constexpr double value_tolerance = 0.03;

struct ReoptimizePlan {
  double ceiling = unbounded;  ///< Above it, the value gets more rounds to come down.
  int least_rounds = 1;
  int most_rounds = 1;
  double step_size = 1;  ///< See SolveControls, as for the next two.
  double momentum = 0;
  double spare_bus = 0;
};

/// Goes on until the value is steady and the weights about meet the rows.
Round reoptimize(ColumnGeneration& generation, const ReoptimizePlan& plan);

/// Whether an infeasibility is no more than the noise of that many free duties.
[[nodiscard]] bool meets_rows(double infeasibility, double duties);

}  // namespace runcut
