// A proven bound from any duals.
#pragma once

#include "network/outliers.hpp"
#include "network/restrictions.hpp"

namespace runcut {

/// The bound that the duals would give if no duty had a negative reduced cost.
[[nodiscard]] double dual_value(const Restrictions& restrictions, const Duals& duals);

/// No schedule within the restrictions, whole or fractional, costs less.
[[nodiscard]] double dual_bound(const Restrictions& restrictions, const Duals& duals,
                                const LeastReducedCosts& least);

/// The same, and higher where few duties are far below the others.
[[nodiscard]] double dual_bound(const Restrictions& restrictions, const Duals& duals,
                                Outliers outliers);

}  // namespace runcut
