// A first schedule in a moment, so that a time limit or an interruption always has one to write.
#pragma once

#include <span>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// Cuts the blocks into pieces and pairs them. The duties, with those `kept`, drive every trip;
/// where the rules are narrow, some break them.
[[nodiscard]] std::vector<DutyPath> greedy_duties(const Network& network,
                                                  std::span<const MoveIndex> blocks,
                                                  std::span<const DutyPath> kept);

}  // namespace runcut
