// The colours in which the report draws each route.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace runcut::output {

using Rgb = std::uint32_t;  ///< 0xRRGGBB

/// As routes.txt has them.
struct StatedColours {
  std::optional<Rgb> fill;
  std::optional<Rgb> text;
};

struct RouteColours {
  Rgb fill = 0;
  Rgb text = 0;
  bool operator==(const RouteColours&) const = default;
};

/// Six hexadecimal digits, with or without a "#".
[[nodiscard]] std::optional<Rgb> parse_colour(std::string_view cell);

/// The ratio of WCAG 2, from 1 to 21.
[[nodiscard]] double contrast(Rgb one, Rgb other);

/// Each route keeps its stated colours, unless they would not show on white, tell it from the
/// others, or be readable.
[[nodiscard]] std::vector<RouteColours> colour_routes(std::span<const StatedColours> routes);

}  // namespace runcut::output
