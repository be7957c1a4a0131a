#pragma once

#include "network/network.hpp"
#include "runcut/network.hpp"

namespace runcut {

/// A network of buses only, with a fleet for each depot. Throws InputError on a malformed one.
[[nodiscard]] Network network_of_depots(const DepotNetwork& depots);

[[nodiscard]] DepotBlock to_depot_block(const Network& network, const DutyPath& path);

}  // namespace runcut
