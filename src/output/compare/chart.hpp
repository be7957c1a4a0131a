// One figure of a series against its values, as SVG.
#pragma once

#include <optional>
#include <string>

#include "output/compare/series.hpp"

namespace runcut::output::scenarios {

/// Run::objective, Run::duties or Run::buses.
using Figure = std::optional<double> Run::*;

/// The scale is its own: on one shared with a dearer series, the gaps would be too small to see.
[[nodiscard]] std::string chart(const Series& series, Figure figure, const Run& base);

}  // namespace runcut::output::scenarios
