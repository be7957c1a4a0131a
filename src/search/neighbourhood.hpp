// Which duties of a schedule to decide again together.
#pragma once

#include <span>
#include <vector>

#include "model/random.hpp"
#include "search/snapshot.hpp"

namespace runcut {

/// The gap between a schedule and the relaxation is the sum of its duties' reduced costs, so only a
/// part that holds enough of them can get better. It also needs room to manoeuvre: the duties whose
/// work the relaxation's own columns mix with that of the wasteful ones.
class Neighbourhoods {
 public:
  /// The first `kept` runs are never chosen. The runs need not cover every trip.
  Neighbourhoods(const Network& network, const Snapshot& root, std::span<const Run> runs,
                 std::size_t kept);

  /// Up to `size` runs, by index. With `apart`, none that an earlier call gave.
  [[nodiscard]] std::vector<std::size_t> choose(std::size_t size, bool apart, Random& random);

 private:
  /// Makes the runs that share a column of the root with this node more likely.
  void draw_towards(NodeIndex node, std::vector<double>& pull) const;

  const Network& network_;
  const Snapshot& root_;
  std::span<const Run> runs_;
  std::vector<double> waste_;                          ///< By run, in cost units.
  std::vector<bool> taken_;                            ///< By run.
  std::vector<std::int32_t> run_at_;                   ///< By node: the run that leaves it by bus.
  std::vector<std::vector<std::int32_t>> columns_at_;  ///< By node.
};

}  // namespace runcut
