// The sizes of a network's times and costs.
#pragma once

#include <vector>

#include "network/network.hpp"

namespace runcut {

/// Of a network with its moves indexed and its rules in place. `types` go with the rules.
[[nodiscard]] Scale scale_of(const Network& network, const std::vector<DutyType>& types);

}  // namespace runcut
