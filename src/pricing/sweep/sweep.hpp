// The best piece of every length to every end, by one pass over the nodes in time order.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/sweep/float_rows.hpp"
#include "pricing/sweep/timeline.hpp"

namespace runcut {

/// A best piece, not yet traced.
struct PieceKey {
  const View::Gate* end = nullptr;
  std::int32_t gate_class = 0;
  Minutes length = 0;
};

/// What each node costs a path, for being in the columns that a round has taken already.
using Crowding = IndexedVector<NodeIndex, float>;

/// The corners that a sweep may cut.
struct Shortcuts {
  /// How many arcs to follow into each vertex: those that look best, give or take chance.
  std::size_t most_arcs = no_limit;
  /// One class takes every start that walks no further than one chosen by chance, as if it walked
  /// as far. The labels then fit the cache more often, which is what limits the speed.
  bool one_class = false;
  std::uint64_t chance = 0;
  /// Else classes of about equal walks are joined until there are so many, each as if it walked as
  /// far as its furthest. A start is refunded this much for each minute that it does not walk.
  std::size_t most_classes = no_limit;
  double walked_minute = 0;
  Minutes longest = no_limit;  ///< Of the pieces that will be asked for.
};

class Sweep {
 public:
  Sweep(const Network& network, YardIndex garage, const Kernels& kernels, bool backward);

  /// They may be those of a sub-network.
  void restrict_to(const Restrictions& restrictions);
  void run(const Duals& duals, const Shortcuts& shortcuts);

  [[nodiscard]] const View& view() const { return view_; }
  /// The ends as the starts of later pieces: those of one site, or with `absent` all.
  [[nodiscard]] const Timeline& timeline(SiteIndex site) const {
    return site == absent ? by_garage_ : by_site_[site];
  }
  /// Of all the timelines together.
  [[nodiscard]] std::size_t timeline_rows() const {
    return (by_site_.empty() ? by_garage_ : by_site_.back()).end_row();
  }
  /// Those of the last run whose pieces may reach the gate. A class is known by its place here.
  [[nodiscard]] std::span<const View::GateClass> classes(const View::Gate& gate) const {
    const Layout& layout = layouts_[gate.vertex];
    return {classes_.data() + layout.first_class, layout.classes};
  }
  /// At any gate.
  [[nodiscard]] std::size_t most_classes() const { return most_classes_; }
  /// Those that the last run followed, at their reduced costs.
  [[nodiscard]] std::span<const View::Arc> arcs_into(VertexIndex vertex) const {
    return {arcs_.data() + first_arc_[vertex], arcs_.data() + first_arc_[vertex + 1]};
  }
  /// No duty type has a longer piece.
  [[nodiscard]] Minutes longest() const { return longest_; }
  /// By length, from `end.minutes` to `longest()`: the least reduced cost of a piece from the class
  /// to this end, less the end's own.
  [[nodiscard]] const float* pieces(const View::Gate& end, std::int32_t gate_class) const {
    return labels(end.vertex, gate_class) - end.minutes;
  }
  [[nodiscard]] float cost(const View::Gate& end) const {
    return end_costs_[&end - view_.ends.data()];
  }

  /// Appends the piece's moves, its end first. With `crowding`, the path shuns the nodes
  /// that it makes dear, and so may cost more than the label says. Returns its start's refund.
  float trace(const PieceKey& key, const Crowding* crowding, std::vector<MoveIndex>& moves) const;

  /// No piece's reduced cost, nor a part of one, is larger in size.
  [[nodiscard]] double largest_value() const;
  /// The most additions that can round in one piece.
  [[nodiscard]] int most_additions() const;

 private:
  static constexpr std::int32_t left_out = -1;

  /// A vertex has a row of labels for each class of its component.
  struct Layout {
    std::uint32_t first_row = 0;
    std::uint32_t first_class = 0;
    std::uint32_t classes = 0;
  };

  [[nodiscard]] std::size_t row_of(VertexIndex vertex, std::int32_t gate_class) const {
    return layouts_[vertex].first_row + gate_class;
  }
  [[nodiscard]] const float* labels(VertexIndex vertex, std::int32_t gate_class) const {
    return labels_[row_of(vertex, gate_class)];
  }
  // Each appends the classes of one component, for so many of the view's from `first` on.
  void keep_one_class(std::size_t first, std::size_t count, Minutes walk);
  void join_classes(std::size_t first, std::size_t count, const Shortcuts& shortcuts);
  void choose_classes(const Shortcuts& shortcuts);
  void choose_arcs(const Duals& duals, const Shortcuts& shortcuts);

  const Network* network_;
  YardIndex garage_;
  const Kernels& kernels_;
  bool backward_;
  Minutes longest_ = 0;
  std::size_t sites_ = 0;
  View view_;
  Timeline by_garage_;
  IndexedVector<SiteIndex, Timeline> by_site_;
  std::vector<View::GateClass> classes_;
  std::vector<std::int32_t> class_of_;  ///< By class of the view, or `left_out`.
  IndexedVector<VertexIndex, Layout> layouts_;
  std::size_t rows_ = 0;
  std::size_t most_classes_ = 0;
  /// A row for each vertex and class, by minutes worked so far, and then a margin.
  FloatRows labels_;
  std::vector<View::Arc> arcs_;
  IndexedVector<VertexIndex, std::uint32_t> first_arc_;
  std::vector<float> refunds_;  ///< By class of the view.
  std::vector<float> start_costs_;
  std::vector<float> end_costs_;
};

}  // namespace runcut
