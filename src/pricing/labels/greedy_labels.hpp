// Many different duties at little cost: one label from each good start, led by the bounds.
#pragma once

#include <cstddef>
#include <vector>

#include "model/random.hpp"
#include "pricing/column_collector.hpp"
#include "pricing/labels/completion_bounds.hpp"

namespace runcut {

/// Each label takes the move with the least completion bound, crowding included, for as long as its
/// piece may last. It then goes back to the end that it has passed with the best break after it.
class GreedyLabels {
 public:
  /// All three must outlive it.
  GreedyLabels(const LabelExtender& extender, const CompletionBounds& bounds,
               ColumnCollector& collector)
      : extender_(extender), bounds_(bounds), collector_(collector) {}

  /// Gives the collector up to `wanted` duties that sign on in the window. Returns by how much the
  /// first few were below zero in reduced cost, on average.
  double gather(Range sign_ons, std::size_t wanted, Random& random);

 private:
  /// A label, its last move, where that leads, and what it is thought to cost as a whole duty.
  struct Option {
    Label label;
    MoveIndex move;
    VertexIndex vertex;
    double estimate = unreachable;
    std::size_t moves = 0;  ///< Of an end: how many of `path_` come before it.
  };

  /// Makes it `best` if it is better, with the surcharge counted in.
  void consider(const Label& label, const CompletionBounds::Step& step, double surcharge,
                Option& best) const;
  /// From a start: appends the moves of a piece to `path_`, and lists its `ends_`, the best first.
  void work_piece(Option at);
  /// Cuts `path_` back to one of `ends_`, and returns the start after it.
  [[nodiscard]] Option take_break();
  /// The duty's reduced cost, or 0 if none came of it.
  double follow(Option start);

  const LabelExtender& extender_;
  const CompletionBounds& bounds_;
  ColumnCollector& collector_;
  DutyPath path_;
  std::vector<Option> ends_;
  std::vector<CompletionBounds::Step> steps_;
};

}  // namespace runcut
