// The windows of sign-on times that pairing takes one at a time.
#pragma once

#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// The sign-ons that the view and the tables' rule allow. They may be none.
[[nodiscard]] Range possible_sign_ons(const PricingContext& context);

/// `offset` shortens the first.
[[nodiscard]] std::vector<Range> cut_into_windows(Range all, Minutes width, Minutes offset);

}  // namespace runcut
