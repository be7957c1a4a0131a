// Cuts blocks into pieces, each of which would make a good duty alone.
#pragma once

#include <span>
#include <vector>

#include "model/stop.hpp"
#include "search/construct/untyped_duty.hpp"

namespace runcut {

/// A start, arcs and an end.
using Piece = std::vector<MoveIndex>;

/// The pieces drive all that the `kept` duties leave of the blocks.
[[nodiscard]] std::vector<Piece> cut_blocks(const Network& network, const Tolls& tolls,
                                            std::span<const MoveIndex> blocks,
                                            std::span<const DutyPath> kept,
                                            const GreedyEffort& effort, const Stop& stop);

}  // namespace runcut
