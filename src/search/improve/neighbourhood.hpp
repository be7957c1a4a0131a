// Which duties of a schedule to decide again together.
#pragma once

#include <span>
#include <vector>

#include "model/random.hpp"
#include "search/relaxation/warm_start.hpp"

namespace runcut {

using DutyIndex = Index<struct DutyTag>;
/// The duties of a schedule that may be changed.
using FreeDuties = IndexedVector<DutyIndex, Column>;

/// The gap between a schedule and the relaxation is the sum of its duties' reduced costs, so only a
/// part that holds enough of them can get better. It also needs room to manoeuvre: the duties whose
/// work the relaxation's own columns mix with that of the wasteful ones.
class Neighbourhoods {
 public:
  /// The root must outlive it, and stay as it is.
  explicit Neighbourhoods(const WarmStart& root);

  /// `count` sets of up to `size` duties each. With `apart`, no duty is in two. `coverage` is that
  /// of the duties together with those that are fixed. If it misses rows, each set is drawn to one.
  [[nodiscard]] std::vector<std::vector<DutyIndex>> choose(const FreeDuties& duties,
                                                           const Coverage& coverage,
                                                           std::size_t count, std::size_t size,
                                                           bool apart, Random& random) const;

 private:
  using Attraction = IndexedVector<DutyIndex, double>;

  /// Makes the duties that share a column of the root with this node more likely.
  void attract(NodeIndex node, const IndexedVector<NodeIndex, DutyIndex>& duty_at,
               Attraction& attraction) const;

  const WarmStart& root_;
  IndexedVector<NodeIndex, NodeIndex> points_;  ///< The copies of a trip count as one.
  // Both leave out the nodes that a column does not leave by bus.
  IndexedVector<NodeIndex, std::vector<ColumnIndex>> columns_at_;
  IndexedVector<ColumnIndex, std::vector<NodeIndex>> nodes_of_;
};

}  // namespace runcut
