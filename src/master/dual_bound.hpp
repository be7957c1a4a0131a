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

/// The same where no duty that begins with a trip is below that trip's `least`, which is at most 0.
[[nodiscard]] double bound_by_starts(const Restrictions& restrictions, const Duals& duals,
                                     std::vector<double> least);

}  // namespace runcut
