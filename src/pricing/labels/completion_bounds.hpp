// Lower bounds on what a label will cost once it is a whole duty.
#pragma once

#include <array>

#include "pricing/labels/label.hpp"
#include "pricing/sweep/sweep.hpp"

namespace runcut {

/// For each of the evaluator's totals, a backward pass finds the cheapest completion from every
/// vertex, by the pieces still to come and the room that is left in that total. A pass keeps to one
/// total, to the lengths of breaks, and to the hours that a window of sign-ons leaves each piece.
/// So it is a relaxation, and a label's bound is the highest of them.
class CompletionBounds {
 public:
  /// It follows the arcs of the sweep's last run. Both must outlive it.
  CompletionBounds(const Sweep& backward, const Kernels& kernels)
      : sweep_(backward), kernels_(kernels) {}

  /// For duties that sign on in the window. The bounds hold for those that do so by `latest`, and
  /// are estimates for the others. The extender must outlive their use.
  void build(const LabelExtender& extender, Range sign_ons, Minutes latest);

  /// No legal duty that goes on from the label has a lower reduced cost, give or take the rounding
  /// margin. `unreachable` if there is none.
  [[nodiscard]] double aboard(const Label& label, VertexIndex vertex) const;
  /// The same for a label on a break that does not sign on again before this minute.
  [[nodiscard]] double on_break(const Label& label, Minutes earliest) const;
  /// A quick guide among the moves of one label: the part of its bound that the move changes.
  /// `pieces` are still to be finished, and `room` is the label's before the move.
  [[nodiscard]] float guide(int pieces, const Totals& room, const Move& move,
                            VertexIndex vertex) const;
  [[nodiscard]] double rounding_margin() const;

 private:
  /// The completions that have one number of pieces. Each row is by the room in one total.
  struct Stage {
    IndexRange<VertexIndex> vertices;  ///< Where the first of these pieces can be.
    Range sign_ons;                    ///< When it can sign on.
    Minutes last_end = 0;
    Totals most{};                                           ///< More room than this is of no use.
    std::array<FloatRows, summed_measures.size()> aboard;    ///< By vertex.
    std::array<FloatRows, summed_measures.size()> on_break;  ///< By the earliest sign-on.
  };

  void set_ranges(Range sign_ons, Minutes latest);
  void add_vertices(std::size_t total, int pieces);
  void add_breaks(std::size_t total, int pieces);
  [[nodiscard]] float cost_of(const Move& move) const;
  [[nodiscard]] double bound(const Label& label, const Stage& stage, bool aboard,
                             std::size_t row) const;

  const Sweep& sweep_;
  const Kernels& kernels_;
  const LabelExtender* extender_ = nullptr;
  // A line that stays under the cost of the paid minutes. Its slope goes into the arcs.
  double paid_minute_ = 0;
  double unpaid_ = 0;
  std::array<Stage, most_pieces> stages_;  ///< From one piece up.
};

}  // namespace runcut
