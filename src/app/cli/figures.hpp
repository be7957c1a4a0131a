// Objectives and gaps in the short form that progress lines and benchmark tables use.
#pragma once

#include <optional>
#include <string>

namespace runcut::app {

/// To two decimals, or none if it is whole; "-" if there is no value.
[[nodiscard]] std::string objective_text(const std::optional<double>& value);

/// A percentage of the bound; "-" without an objective and a positive bound.
[[nodiscard]] std::string gap_text(const std::optional<double>& best,
                                   const std::optional<double>& bound);

}  // namespace runcut::app
