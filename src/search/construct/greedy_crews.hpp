// A first schedule for a network of tasks under a custom rule.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace runcut {

/// In time order, each task goes to the duty that it makes least dearer, or begins one. Every task
/// is in one of the duties, but these may not be legal.
[[nodiscard]] std::vector<DutyPath> greedy_crews(const Network& network);

}  // namespace runcut
