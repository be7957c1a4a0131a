// From a relaxation to a schedule, by fixing the heaviest duties a few at a time.
#pragma once

#include <functional>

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

/// Rounds of column generation under the proximal master, until the value is steady.
MasterState settle(Generation& generation, const SettlePlan& plan);

struct DivePlan {
 double value = 0; ///< Of the relaxation that the dive starts from.

  double ceiling = unbounded;   ///< The dive gives up once the relaxation has settled above this.
  double deadline = unbounded;  ///< It hurries if it would not end by then, in the job's seconds.
  /// Added to the number of duties before it is rounded up, when any schedule is better than none.
 double spare_duties = 0;
 std::function<void(const Restrictions&)> on_step;
};

/// Leaves what it fixed in the generation's restrictions, and says whether that is everything.
bool dive(Generation& generation, const DivePlan& plan);

}  // namespace runcut
