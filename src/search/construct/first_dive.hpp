// From the root's relaxation to the first good schedule.
#pragma once

#include <functional>

#include "search/relaxation/root.hpp"

namespace runcut {

/// The many small rounds of a dive take as long as this many whole ones, at most.
inline constexpr double dive_rounds = 250;

/// Whether a dive is cheap enough to repeat, and the simplex master quick enough for the exact
/// search to be worth a try.
[[nodiscard]] inline bool is_small(const Network& network) {
  constexpr std::size_t most_trips = 700;
  return network.trips <= most_trips;
}

/// Offers the job what it finds within the root's restrictions, and starts no dive once `over`.
/// With `for_the_bound` it may first try for a schedule that the relaxation proves best. The
/// generation is left with what the last dive fixed.
/// Rules are `narrow` if not every way to run the buses can be made legal.
void first_dive(Root& root, bool narrow, bool for_the_bound, const std::function<bool()>& over);

/// One dive that gets only the work of so many whole rounds, for a fair schedule soon.
void early_dive(Root& root, bool narrow, double rounds, const std::function<bool()>& over);

}  // namespace runcut
