#pragma once

#include "master/peak.hpp"

namespace runcut {

/// A guess at the duals: a trip is worth its share of a working day, and a bus loses its worth
/// while the most trips are under way. The sharp duals of a min-cost flow lead to worse dives.
[[nodiscard]] Duals first_duals(const Network& network);
/// Better ones where buses cost: only the trips of the peak then pay for them.
[[nodiscard]] Duals first_duals(const Network& network, const Peak& peak);

}  // namespace runcut
