// What a master knew at one moment, to start another from.
#pragma once

#include <vector>

#include "search/generation.hpp"

namespace runcut {

struct Snapshot {
  Snapshot() = default;
  explicit Snapshot(const RestrictedMaster& master);

  /// Gives the generation the duals, and the columns that it allows.
  void restore(Generation& generation) const;

  std::vector<double> duals;
  std::vector<Column> columns;
  std::vector<double> weights;
};

}  // namespace runcut
