// A first schedule in a moment, so that a time limit or an interruption always has one to write.
#pragma once

#include <span>
#include <vector>

#include "model/stop.hpp"
#include "network/network.hpp"

namespace runcut {

/// Cuts the blocks into pieces and pairs them. The duties, with those `kept`, drive every trip;
/// where the rules are narrow, some break them.
[[nodiscard]] std::vector<DutyPath> greedy_duties(const Network& network,
                                                  std::span<const MoveIndex> blocks,
                                                  std::span<const DutyPath> kept,
                                                  const Stop& stop = {});

/// The same with few tries at each step, in a time that grows only with the number of trips.
[[nodiscard]] std::vector<DutyPath> hasty_duties(const Network& network,
                                                 std::span<const MoveIndex> blocks,
                                                 std::span<const DutyPath> kept);

}  // namespace runcut
