// From a relaxation to a schedule, by fixing the heaviest duties a few at a time.
#pragma once

#include <functional>

#include "search/generation.hpp"

namespace runcut {

struct SettlePlan {
  double ceiling = unbounded;  ///< Above it, the value gets more rounds to come down.
  int least_rounds = 1;
  int most_rounds = 1;
};

/// Rounds of column generation under the proximal master, until the value is steady.
MasterState settle(Generation& generation, const SettlePlan& plan);

struct DivePlan {
  double ceiling = unbounded;   ///< The dive gives up once the relaxation has settled above this.
  double haste = 1;             ///< More fixes more at a time.
  double deadline = unbounded;  ///< It hurries if it would not end by then, in the job's seconds.
  std::function<void(const Restrictions&)> on_step;
};

/// Leaves what it fixed in the generation's restrictions, and says whether that is everything.
bool dive(Generation& generation, const DivePlan& plan);

}  // namespace runcut
