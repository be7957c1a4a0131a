// The windows of sign-on times that pairing takes one at a time.
#pragma once

#include <span>
#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// Cuts the sign-ons that a type allows into windows; `offset` shortens the first.
[[nodiscard]] std::vector<Range> sign_on_windows(const PricingContext& context, Minutes width,
                                                 Minutes offset);

/// One of `parts` ranges of the windows that take about as long as each other. Neighbours stay
/// together because they share rows of their tables.
[[nodiscard]] std::span<const Range> share_of(const PricingContext& context,
                                              std::span<const Range> windows, std::size_t part,
                                              std::size_t parts);

}  // namespace runcut
