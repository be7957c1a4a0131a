// How much law one duty type can have. A label of the solver holds a count for each table.
#pragma once

#include <cstddef>

#include "runcut/problem.hpp"

namespace runcut {

// Of the tables that bind one type. A stretch with no resets is a limit for the day, and is free.
inline constexpr std::size_t most_stretches = 4;
inline constexpr std::size_t most_totals = 4;
inline constexpr std::size_t most_meals = 8;

/// Of `reset_states`.
inline constexpr std::size_t most_reset_states = 255;

/// In how many ways a duty can be part of the way through a stretch's resets, at most: the product
/// of the lists' lengths.
[[nodiscard]] inline double reset_states(const StretchRule& stretch) {
  double states = 1;
  for (const std::vector<Minutes>& parts : stretch.resets) {
    states *= static_cast<double>(parts.size());
  }
  return states;
}

}  // namespace runcut
