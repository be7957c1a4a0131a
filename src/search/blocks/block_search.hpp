// The search of a network of buses only.
#pragma once

#include "search/strategy.hpp"

namespace runcut {

/// Offers the job the blocks that flows give, and their bound. Where that is no proof, column
/// generation goes on from their duals. `base` may force and ban moves, but fixes no block.
void search_blocks(Job& job, const Restrictions& base, const SearchPlan& plan);

/// As `relax` does closely.
std::optional<double> relax_blocks(Job& job, std::span<const DutyPath> seeds);

}  // namespace runcut
