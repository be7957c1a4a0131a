// Text, figures and marks that the page's charts and its table share.
#pragma once

#include <string>
#include <string_view>

#include "output/compare/difference.hpp"

namespace runcut::output::scenarios {

/// Safe in an element and in a quoted attribute.
[[nodiscard]] std::string escaped(std::string_view text);

/// With a comma between the thousands of each number.
[[nodiscard]] std::string grouped(std::string figures);

/// The class that colours a run.
[[nodiscard]] const char* style_of(const Difference& difference);

/// An SVG shape for that class: a dot unless the run is of another kind.
[[nodiscard]] std::string mark(std::string_view style, double x, double y);

}  // namespace runcut::output::scenarios
