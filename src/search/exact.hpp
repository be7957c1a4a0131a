// Branch and price, as in section 2.3.2 of the thesis.
#pragma once

#include <cstddef>
#include <limits>

#include "search/generation.hpp"

namespace runcut {

/// Looks within the root's restrictions for schedules better than the job's best, and offers them
/// to the job. It ends when none is left, after `most_nodes`, or when the job is stopped.
///
/// Returns a bound, at most the job's best objective, that is proven for every schedule within the
/// restrictions: `unbounded` if none is legal and the job has no other. With no restrictions it
/// also raises the job's bound as it goes. The root keeps its restrictions.
double exact_search(Generation& root,
                    std::size_t most_nodes = std::numeric_limits<std::size_t>::max());

}  // namespace runcut
