// From the root's relaxation to the first good schedule.
#pragma once

#include <functional>
#include <vector>

#include "search/root.hpp"

namespace runcut {

/// The many small rounds of a dive take as long as this many whole ones, at most.
inline constexpr double dive_rounds = 250;

/// Whether a dive is cheap enough to repeat, and the simplex master quick enough for the exact
/// search to be worth a try.
[[nodiscard]] inline bool is_small(const Network& network) {
  return network.trip_times.size() <= 700;
}

/// Offers the job what it finds within `base`, and starts no dive once `over`. With `for_the_bound`
/// it may first try for a schedule that the relaxation proves best. Returns the runs to repair: the
/// best schedule, else as much as the dive placed.
std::vector<Run> first_dive(Generation& generation, Root& root, const Restrictions& base,
                            bool for_the_bound, const std::function<bool()>& over);

}  // namespace runcut
