// What a solve leaves for later ones of the same problem.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "network/network.hpp"

namespace runcut {

struct Lesson {
  std::optional<Network> network;
  double bound = 0;
  Duals duals;  ///< Of its relaxation; empty if no search has left any.

  void add(Lesson other) {
    if (!network) {
      network = std::move(other.network);
    }
    bound = std::max(bound, other.bound);
    if (!other.duals.empty()) {
      duals = std::move(other.duals);
    }
  }
};

struct Lessons {
  Lesson whole;
  Lesson fixed_timetable;  ///< Where trips may move.
};

}  // namespace runcut
