// From a relaxation to a schedule, by fixing the heaviest duties a few at a time.
#pragma once

#include "search/generation.hpp"

namespace runcut {

struct DivePlan {
  /// The dive gives up once the relaxation has settled above this.
  double ceiling = unbounded;
  double haste = 1;  ///< More fixes more at a time.
};

/// Rounds of column generation until the value settles or passes the ceiling for good.
MasterState settle(Generation& generation, double ceiling, int least_rounds, int most_rounds);

/// Leaves what it fixed in the generation's restrictions, and says whether that is everything.
bool dive(Generation& generation, const DivePlan& plan);

}  // namespace runcut
