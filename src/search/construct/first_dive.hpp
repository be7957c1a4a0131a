// From the root's relaxation to the first good schedule.
#pragma once

#include <functional>

#include "network/size.hpp"
#include "search/relaxation/root.hpp"

namespace runcut {

/// The many small rounds of a dive take as long as this many whole ones, at most.
inline constexpr double dive_rounds = 250;

/// Offers the job what it finds within the root's restrictions, and starts no dive once `over`.
/// With `for_the_bound` it may first try for a schedule that the relaxation proves best. Returns
/// what the last dive fixed, in that order. For `care`, see DivePlan.
/// Rules are `narrow` if not every way to run the buses can be made legal.
[[nodiscard]] std::vector<DutyPath> first_dive(Root& root, bool narrow, bool for_the_bound,
                                               double care, const std::function<bool()>& over);

/// One dive that gets only the work of so many whole rounds, for a fair schedule soon.
void early_dive(Root& root, bool narrow, double rounds, const std::function<bool()>& over);

}  // namespace runcut
