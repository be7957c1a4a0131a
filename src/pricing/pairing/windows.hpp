// The windows of sign-on times that pairing takes one at a time.
#pragma once

#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// Cuts the sign-ons that a type allows into windows; `offset` shortens the first.
[[nodiscard]] std::vector<Range> sign_on_windows(const PricingContext& context, Minutes width,
                                                 Minutes offset);

}  // namespace runcut
