#pragma once

#include "network/network.hpp"
#include "runcut/problem.hpp"

namespace runcut {

/// Problems that differ only in costs and labour rules get the same nodes and moves, so a Run of
/// one is a Run of the other.
[[nodiscard]] Network build_network(const Problem& problem);

}  // namespace runcut
