// Positions that can be searched by distance.
#pragma once

#include <map>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::prepare {

class PositionIndex {
 public:
  struct Near {
    int index = 0;
    double metres = 0;
  };

  /// Returns its index. Positions within some 10 m may share one, so no spot is ever crowded.
  int add(Position position);

  [[nodiscard]] int size() const { return static_cast<int>(positions_.size()); }
  [[nodiscard]] Position operator[](int index) const { return positions_[index]; }

  [[nodiscard]] std::vector<Near> within(Position centre, double metres) const;
  /// The index must not be empty.
  [[nodiscard]] double metres_to_nearest(Position centre) const;

 private:
  std::vector<Position> positions_;
  std::map<int, std::map<int, int>> cells_;  ///< Indices by row and column of a grid.
};

}  // namespace runcut::prepare
