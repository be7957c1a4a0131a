// Many different duties at little cost: one label from each good start, led by the bounds.
#pragma once

#include <cstddef>
#include <vector>

#include "model/random.hpp"
#include "pricing/column_collector.hpp"
#include "pricing/labels/completion_bounds.hpp"

namespace runcut {

/// Each label takes the move with the least completion bound, crowding included, for as long as its
/// piece may last. It then goes back to the best end that it has passed.
class GreedyLabels {
 public:
  /// All four must outlive it.
  GreedyLabels(const Sweep& backward, const LabelExtender& extender, const CompletionBounds& bounds,
               ColumnCollector& collector)
      : sweep_(backward), extender_(extender), bounds_(bounds), collector_(collector) {}

  /// Gives the collector up to `wanted` duties that sign on in the window.
  void gather(Range sign_ons, std::size_t wanted, Random& random);

 private:
  /// A label, its last move, where that leads, and what it is thought to cost as a whole duty.
  struct Option {
    Label label;
    MoveIndex move;
    VertexIndex vertex;
    double estimate = unreachable;
  };
  /// A start or an arc, ranked by the bounds' quick guide and by crowding.
  struct Choice {
    float rank = 0;
    MoveIndex move;
    VertexIndex vertex;
  };

  /// With no move if the label cannot become a duty that is worth having.
  [[nodiscard]] Option board(const Label& label, MoveIndex move, VertexIndex vertex) const;
  /// Takes the first of `choices_` that it can.
  [[nodiscard]] Option choose(const Label& label);
  [[nodiscard]] Option next_arc(const Option& at);
  /// From a start: appends the moves of a piece to `path_`, and returns the label after its end.
  [[nodiscard]] Option work_piece(Option at);
  [[nodiscard]] Option take_break(const Label& ended);
  bool follow(const Option& start);

  const Sweep& sweep_;
  const LabelExtender& extender_;
  const CompletionBounds& bounds_;
  ColumnCollector& collector_;
  DutyPath path_;
  std::vector<Choice> choices_;
};

}  // namespace runcut
