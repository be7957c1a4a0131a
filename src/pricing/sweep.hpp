// The best piece of every length to every end, by one pass over the nodes in time order.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/float_rows.hpp"
#include "pricing/view.hpp"

namespace runcut {

/// A best piece, not yet traced.
struct PieceKey {
  const View::Gate* end = nullptr;
  std::int32_t lane = 0;
  Minutes length = 0;
};

/// The corners that a sweep may cut.
struct Shortcuts {
  /// How many arcs to follow into each vertex: those that look best, give or take chance.
  std::size_t most_arcs = no_limit;
  /// One lane takes every start that walks no further than one chosen by chance, as if it walked as
  /// far. The labels then fit the cache more often, which is what limits the speed.
  bool one_lane = false;
  std::uint64_t chance = 0;
};

class Sweep {
 public:
  Sweep(const Network& network, const Kernels& kernels, bool backward);

  void restrict_to(const Restrictions& restrictions);
  void run(std::span<const double> duals, const Shortcuts& shortcuts);

  [[nodiscard]] const View& view() const { return view_; }
  /// Those of the last run.
  [[nodiscard]] std::span<const View::Lane> lanes() const { return lanes_; }
  /// No duty type has a longer piece.
  [[nodiscard]] Minutes longest() const { return longest_; }
  /// By length, from `end.minutes` to `longest()`: the least reduced cost of a piece from the lane
  /// to this end, less the end's own.
  [[nodiscard]] const float* pieces(const View::Gate& end, std::int32_t lane) const {
    return labels(end.vertex, lane) - end.minutes;
  }
  [[nodiscard]] float cost(const View::Gate& end) const {
    return end_costs_[&end - view_.ends.data()];
  }

  /// Appends the piece's moves, its end first. With `crowding`, by node, the path shuns the nodes
  /// that it makes dear, and so may cost more than the label says.
  void trace(const PieceKey& key, std::span<const float> crowding,
             std::vector<MoveIndex>& moves) const;

  /// No piece's reduced cost, nor a part of one, is larger in size.
  [[nodiscard]] double largest_value() const;
  /// The most additions that can round in one piece.
  [[nodiscard]] int most_additions() const;

 private:
  [[nodiscard]] const float* labels(std::int32_t vertex, std::int32_t lane) const {
    return labels_[static_cast<std::size_t>(vertex) * lanes_.size() + lane];
  }
  void choose_lanes(const Shortcuts& shortcuts);
  void choose_arcs(std::span<const double> duals, const Shortcuts& shortcuts);

  const Network& network_;
  const Kernels& kernels_;
  bool backward_;
  Minutes longest_ = 0;
  View view_;
  std::vector<View::Lane> lanes_;
  std::vector<std::int32_t>
      lane_of_;  ///< By lane of the view; `absent` if its starts are left out.
  /// A row for each vertex and lane, by minutes worked so far, and then a margin.
  FloatRows labels_;
  std::vector<View::Arc> arcs_;  ///< Those followed in this run, at their reduced costs.
  std::vector<std::uint32_t> first_arc_;
  std::vector<float> start_costs_;
  std::vector<float> end_costs_;
};

}  // namespace runcut
