// The sizes that a price may have. Their ratios are free.
#pragma once

namespace runcut {

/// Pricing counts in floats, which must hold a price, its multiples and its rounding errors.
inline constexpr double least_price = 1e-18;
inline constexpr double greatest_price = 1e18;
inline constexpr const char* price_remedy = "Give 0, or a number from 1e-18 to 1e18.";

[[nodiscard]] constexpr bool is_price(double value) {
  return value == 0 || (least_price <= value && value <= greatest_price);
}

}  // namespace runcut
