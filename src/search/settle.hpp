// A few rounds under the proximal master, after the restrictions have changed.
#pragma once

#include "search/generation.hpp"

namespace runcut {

/// In cost units: by how much the proximal master's value may be off once it is steady.
inline constexpr double doubt = 0.03;

struct SettlePlan {
  double ceiling = unbounded;  ///< Above it, the value gets more rounds to come down.
  int least_rounds = 1;
  int most_rounds = 1;
  double stride = 1;  ///< See Steering, as for `momentum`.
  double momentum = 0;
};

/// Goes on until the value is steady and the weights about meet the rows.
MasterState settle(Generation& generation, const SettlePlan& plan);

/// The number of duties in the master's weights.
[[nodiscard]] double free_weight(const Generation& generation);

/// Whether a shortfall is no more than the noise of that many free duties.
[[nodiscard]] bool meets_rows(double shortfall, double duties);

}  // namespace runcut
