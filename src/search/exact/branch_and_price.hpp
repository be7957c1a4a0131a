// Branch and price, as in section 2.3.2 of the thesis.
#pragma once

#include <cstddef>
#include <limits>

#include "search/relaxation/column_generation.hpp"

namespace runcut {

struct ExactResult {
  /// At most the job's best objective, and proven for every schedule within the restrictions:
  /// `unbounded` if none is legal and the job has no other.
  double bound = 0;
  /// Every branch was followed to its end, so any gap that is left is one of rounding.
  bool exhausted = false;
};

/// Looks within the root's restrictions for schedules better than the job's best, and offers them
/// to the job. It ends when none is left, after `most_nodes`, or when the job is stopped.
///
/// It tells the job its bound as it goes. The root keeps its restrictions.
ExactResult exact_search(ColumnGeneration& root,
                         std::size_t most_nodes = std::numeric_limits<std::size_t>::max());

}  // namespace runcut
