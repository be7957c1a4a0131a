// The rules over all duties together, as rows.
#pragma once

#include <span>
#include <vector>

#include "network/network.hpp"

namespace runcut {

/// Adds the count of duties, the quotas and the averages. Needs `network.most_duties`.
void add_side_rows(Network& network, const std::vector<DutyType>& types, Range average_work,
                   std::span<const Quota> quotas);

}  // namespace runcut
