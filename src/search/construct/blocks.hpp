// Buses alone, as a min-cost flow: the first half of the sequential method.
#pragma once

#include <optional>
#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

/// Enough connections after each trip for a first schedule, and few enough for a whole city.
inline constexpr std::size_t few_connections = 16;

/// The moves of blocks that need the fewest buses, then the least
/// empty running and other cost of moves, then the least waiting, and that hold the `kept` duties.
/// Nothing if no blocks can run all the trips. With `most_connections`, only that many of the
/// shortest are tried after each trip.
[[nodiscard]] std::optional<std::vector<MoveIndex>> best_blocks(
    const Network& network, std::span<const DutyPath> kept, std::size_t most_connections = no_limit,
    std::span<const MoveIndex> banned = {});

/// No schedule has fewer buses.
[[nodiscard]] int least_fleet(const Network& network);

}  // namespace runcut
