// From a relaxation to a schedule, by fixing the heaviest duties a few at a time.
#pragma once

#include <functional>

#include "search/generation.hpp"

namespace runcut {

struct DivePlan {
  double value = 0;             ///< Of the relaxation that the dive starts from.
  double ceiling = unbounded;   ///< The dive gives up once the relaxation has settled above this.
  double deadline = unbounded;  ///< It hurries if it would not end by then, in the job's seconds.
  /// Added to the number of duties before it is rounded up, when any schedule is better than none.
  double spare_duties = 0;
  std::function<void(const Restrictions&)> on_step;
};

/// Leaves what it fixed in the generation's restrictions, and says whether that is everything.
bool dive(Generation& generation, const DivePlan& plan);

}  // namespace runcut
