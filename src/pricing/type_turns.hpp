// Which duty types a round prices, and how many columns each gets.
#pragma once

#include <vector>

#include "pricing/pricer.hpp"

namespace runcut {

/// Tables for rest places are dear. On a large network that has them, and on its parts, the types
/// therefore take turns, each about as often as the master uses it for what its tables cost.
class TypeTurns {
 public:
  /// For the types of one garage.
  TypeTurns(const Network& network, YardIndex garage);

  /// Call at the start of each round. One that is exact gives every type a turn.
  void next(const PriceRequest& request);

  [[nodiscard]] bool by_turns() const { return by_turns_; }
  /// The columns to find in this round; 0 if it is not the type's turn.
  [[nodiscard]] double wanted(TypeIndex type) const { return turns_[type].wanted; }
  /// The turns that it has had, this one included.
  [[nodiscard]] std::size_t taken(TypeIndex type) const { return turns_[type].taken; }

 private:
  struct Turn {
    double plain_share = 0;  ///< Of the columns, if nothing is known of its use.
    double effort = 1;       ///< Of its tables.
    double due = 0;          ///< It comes when this reaches one.
    double wanted = 0;
    std::size_t taken = 0;
  };

  std::vector<TypeIndex> types_;
  IndexedVector<TypeIndex, Turn> turns_;
  bool by_turns_ = false;
};

}  // namespace runcut
