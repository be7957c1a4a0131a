// The windows of sign-on times that pairing takes one at a time.
#pragma once

#include <vector>

#include "pricing/tables/context.hpp"

namespace runcut {

/// Such a type needs no tables, so its windows only share out the work.
inline constexpr Minutes single_piece_window = 360;

/// The sign-ons that the view and the tables' rule allow. They may be none.
[[nodiscard]] Range possible_sign_ons(const PricingContext& context);

/// `offset` shortens the first.
[[nodiscard]] std::vector<Range> cut_into_windows(Range all, Minutes width, Minutes offset);

}  // namespace runcut
