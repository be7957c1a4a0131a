// Searches under one tier of prices after another, and joins their bounds into one.
#pragma once

#include <functional>
#include <vector>

#include "search/job.hpp"
#include "solve/tiers/price_tiers.hpp"

namespace runcut {

/// A search of the job's network. It may end once `enough` holds of the best schedule.
using StageSearch =
    std::function<void(Job& job, const std::function<bool(const Solution&)>& enough)>;

/// Gives the job schedules and bounds under the problem's own prices.
/// Returns prices of a moderate ratio that led to the best schedule.
///
/// The first stage has the dearest tier alone. Each later one has the prices of the stage before,
/// scaled down, and the next tier. The true objective is that of the last stage, plus that of each
/// earlier one times what its scale took away, so the stages' bounds add up in the same way.
Prices search_by_tiers(Job& job, const Problem& problem, const std::vector<Prices>& tiers,
                       const StageSearch& search);

}  // namespace runcut
