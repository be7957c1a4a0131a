// A proven bound from any duals.
#pragma once

#include <span>

#include "network/restrictions.hpp"

namespace runcut {

/// The bound that the duals would give if no duty had a negative reduced cost.
[[nodiscard]] double dual_value(const Restrictions& restrictions, std::span<const double> duals);

/// No schedule within the restrictions, whole or fractional, costs less. `least` is by duty type,
/// and no allowed run's reduced cost is below it.
[[nodiscard]] double dual_bound(const Restrictions& restrictions, std::span<const double> duals,
                                std::span<const double> least);

}  // namespace runcut
