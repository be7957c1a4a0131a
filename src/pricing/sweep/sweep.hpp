// The best piece of every length to every end, by one pass over the nodes in time order.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pricing/sweep/arc_choice.hpp"
#include "pricing/sweep/label_rows.hpp"
#include "pricing/sweep/sweep_graph.hpp"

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
  ArcLimits arcs;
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
  /// Both must outlive it.
  Sweep(const SweepGraph& graph, const Kernels& kernels)
      : graph_(graph), view_(graph.view()), kernels_(kernels) {}

  void run(const Duals& duals, const Shortcuts& shortcuts);

  // See SweepGraph.
  [[nodiscard]] const Stop& stop() const { return graph_.stop(); }
  [[nodiscard]] const View& view() const { return view_; }
  [[nodiscard]] const Timeline& timeline(SiteIndex site) const { return graph_.timeline(site); }
  [[nodiscard]] std::size_t timeline_rows() const { return graph_.timeline_rows(); }
  [[nodiscard]] Minutes longest() const { return graph_.longest(); }

  /// Those of the last run whose pieces may reach the gate. A class is known by its place here.
  [[nodiscard]] std::span<const View::GateClass> classes(const View::Gate& gate) const {
    const Layout& layout = layouts_[view_.vertices[gate.vertex].component];
    return {classes_.data() + layout.first_class, layout.classes};
  }
  /// At any gate.
  [[nodiscard]] std::size_t most_classes() const { return most_classes_; }
  /// Those that the last run followed, at their reduced costs.
  [[nodiscard]] std::span<const View::Arc> arcs_into(VertexIndex vertex) const {
    return arcs_.into(vertex);
  }
  /// By length, from `end.minutes` to `longest()`: the least reduced cost of a piece from the class
  /// to this end, less `cost(end)`.
  [[nodiscard]] const float* pieces(const View::Gate& end, std::int32_t gate_class) const {
    return labels_.at(end.vertex, gate_class) - end.minutes;
  }
  /// The end's reduced cost, and what its labels leave out of every piece.
  [[nodiscard]] float cost(const View::Gate& end) const {
    return end_costs_[&end - view_.ends.data()];
  }

  /// The end's reduced cost alone.
  [[nodiscard]] float gate_cost(const View::Gate& end) const {
    return gate_costs_[&end - view_.ends.data()];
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
    std::uint32_t first_class = 0;
    std::uint32_t classes = 0;
  };

  // Each appends the classes of one component, for so many of the view's from `first` on.
  void keep_one_class(std::size_t first, std::size_t count, Minutes walk);
  void join_classes(std::size_t first, std::size_t count, const Shortcuts& shortcuts);
  void choose_classes(const Shortcuts& shortcuts);
  void label(VertexIndex vertex, const Duals& duals, Minutes longest);

  const SweepGraph& graph_;
  const View& view_;
  const Kernels& kernels_;
  std::vector<View::GateClass> classes_;
  std::vector<std::int32_t> class_of_;  ///< By class of the view, or `left_out`.
  std::vector<Layout> layouts_;         ///< By component.
  std::size_t most_classes_ = 0;
  LabelRows labels_;
  /// What its labels leave out: the cost of the segments over which it shares them.
  IndexedVector<VertexIndex, float> offsets_;
  ArcChoice arcs_;
  std::vector<Inflow> inflows_;  ///< As the chosen arcs.
  std::vector<float> refunds_;   ///< By class of the view.
  std::vector<float> start_costs_;
  std::vector<float> gate_costs_;  ///< Of the ends.
  std::vector<float> end_costs_;
};

}  // namespace runcut
