// Blocks with few buses, in a moment: what a first schedule and the sequential method begin with.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/stop.hpp"
#include "network/restrictions.hpp"

namespace runcut {

/// The buses make the moves that these duties do.
[[nodiscard]] Restrictions forcing(const Network& network, std::span<const DutyPath> duties);

/// Leaves of each trip the copy that the moves touch.
void keep_to_copies(Restrictions& restrictions, std::span<const MoveIndex> moves);

/// A flow cannot tell the shifts of a trip apart. Each trip in turn keeps the least that is left to
/// it.
void keep_least_shifts(Restrictions& restrictions);

/// Adds the segments of the copies that the moves lead into.
[[nodiscard]] std::vector<MoveIndex> with_segments(const Network& network,
                                                   std::vector<MoveIndex> moves);

/// All the moves of the blocks that `fewest_buses` describes. Where trips have a choice of copies
/// they are only good ones, and nothing does not prove that there are none.
[[nodiscard]] std::optional<std::vector<MoveIndex>> best_blocks(
    Restrictions restrictions, std::size_t most_connections = no_limit, const Stop& stop = {});

/// Fair blocks in a moment. On a very large network, or `at_once`, they are greedy ones if
/// possible.
[[nodiscard]] std::optional<std::vector<MoveIndex>> quick_blocks(Restrictions restrictions,
                                                                 bool at_once,
                                                                 const Stop& stop = {});

/// Greedy blocks, whatever the limits of the fleets. Nothing if a bus is stranded or missing.
[[nodiscard]] std::optional<std::vector<MoveIndex>> hasty_blocks(Restrictions restrictions);

}  // namespace runcut
