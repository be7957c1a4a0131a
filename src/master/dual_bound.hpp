// A proven bound from any duals.
#pragma once

#include "network/restrictions.hpp"

namespace runcut {

/// The bound that the duals would give if no duty had a negative reduced cost.
[[nodiscard]] double dual_value(const Restrictions& restrictions, const Duals& duals);

/// By duty type: no allowed duty's reduced cost is below this.
using LeastReducedCosts = IndexedVector<TypeIndex, double>;

/// No schedule within the restrictions, whole or fractional, costs less.
[[nodiscard]] double dual_bound(const Restrictions& restrictions, const Duals& duals,
                                const LeastReducedCosts& least);

}  // namespace runcut
