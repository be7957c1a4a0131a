// The cheapest way from a pull-out to every node, or from every node to a pull-in.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "network/restrictions.hpp"

namespace runcut {

/// Shortest paths in one direction of time, over what the restrictions leave of a network of buses.
class BlockPaths {
 public:
  static constexpr double no_path = std::numeric_limits<double>::infinity();

  explicit BlockPaths(bool backward) : backward_(backward) {}

  void restrict_to(const Restrictions& restrictions);
  /// Over all moves. It notes the few best at each node.
  void run(const Duals& duals);
  /// Over the moves last noted.
  void run_quickly(const Duals& duals);

  /// The reduced cost from a pull-out to the node, or backward from it to a pull-in.
  [[nodiscard]] double label(NodeIndex node) const { return labels_[node]; }
  /// Appends the moves of a path, from the node outward, and returns its reduced cost. The path
  /// shuns the nodes that `crowding` makes dear.
  double trace(NodeIndex node, const IndexedVector<NodeIndex, double>& crowding,
               std::vector<MoveIndex>& moves) const;

 private:
  /// A move as seen from the node at which it leads on.
  struct Step {
    NodeIndex from;  ///< `absent` for a gate.
    MoveIndex move;
    double cost = 0;  ///< Reduced, where it is among the noted.
  };

  [[nodiscard]] double value_of(const Step& step) const {
    return step.from == absent ? step.cost : labels_[step.from] + step.cost;
  }
  [[nodiscard]] std::span<const Step> noted_at(NodeIndex node) const {
    return {noted_.data() + noted_ranges_[node].first, noted_.data() + noted_ranges_[node].second};
  }

  bool backward_;
  const Network* network_ = nullptr;
  std::vector<NodeIndex> order_;           ///< The open nodes.
  std::vector<Step> steps_;                ///< Node by node, in that order.
  std::vector<std::uint32_t> first_step_;  ///< As `order_`, and one more.
  std::vector<Step> noted_;
  IndexedVector<NodeIndex, std::pair<std::uint32_t, std::uint32_t>> noted_ranges_;
  IndexedVector<NodeIndex, double> labels_;
};

}  // namespace runcut
