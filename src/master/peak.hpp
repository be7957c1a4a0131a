// Which trips make up the peak: the most of which no bus can run two.
#pragma once

#include <functional>
#include <optional>

#include "network/network.hpp"

namespace runcut {

struct Peak {
  int buses = 0;  ///< No schedule has fewer.
  /// Duals that prove it, if a bus costs one and nothing else does. A bus is worth one before the
  /// peak and nothing after it, and a trip earns what its bus loses.
  Duals duals;
};

/// By a minimum cut. The network must be a whole one, with a stock of buses at each garage.
/// Nothing if `stopped`, which may be empty, comes true first.
[[nodiscard]] std::optional<Peak> find_peak(const Network& network, int threads,
                                            const std::function<bool()>& stopped = {});

}  // namespace runcut
