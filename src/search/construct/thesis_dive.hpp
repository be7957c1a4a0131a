// The heuristic search of section 4.3.2 of the thesis.
#pragma once

#include "search/relaxation/column_generation.hpp"

namespace runcut {

/// Goes down one branch and never back. Each node's column generation is cut short when it tails
/// off; then a column is fixed, or else up to ten inter-tasks. Offers the schedule that it ends in,
/// if any, and says whether the job took it. The generation keeps its restrictions.
bool thesis_dive(ColumnGeneration& generation);

}  // namespace runcut
