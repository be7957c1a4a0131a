#include "app/cli/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace runcut::app {

std::string objective_text(const std::optional<double>& value) {
  return value ? fmt::format("{:.{}f}", *value, *value == std::round(*value) ? 0 : 2) : "-";
}

std::string gap_text(const std::optional<double>& best, const std::optional<double>& bound) {
  if (!best || !bound || *bound <= 0) {
    return "-";
  }
  return fmt::format("{:.2f}%", 100 * std::max(0.0, *best / *bound - 1));
}

}  // namespace runcut::app
