// Lower bounds on what a label will cost once it is a whole duty.
#pragma once

#include <array>
#include <deque>
#include <vector>

#include "pricing/labels/last_piece_bounds.hpp"
#include "pricing/tables/completions.hpp"

namespace runcut {

/// The completion tables price what follows a break under all the limits that they know. A backward
/// pass carries them to every vertex of the piece before. The last piece has bounds of its own too.
class CompletionBounds {
 public:
  /// A step to a vertex: what it adds to a label, as far as the tables care.
  struct Step {
    MoveIndex move;
    VertexIndex vertex;
    double cost = 0;
    Minutes work = 0;
    Minutes extra = 0;  ///< Paid, but not work.
  };

  /// The contexts look forward in time. With all of the type's, the bounds hold
  /// for all its duties. The other two must outlive their use.
  void begin(const LabelExtender& extender, const LastPieceBounds& last_piece,
             std::span<const PricingContext> contexts);
  /// For duties that sign on in the window. They are only estimates unless the spread is counted
  /// from its last minute and nothing is sampled.
  void build(Range sign_ons, Minutes spread_from, Sampling sampling);

  /// No legal duty that goes on from the label has a lower reduced cost, but for rounding.
  /// `unreachable` if there is none.
  [[nodiscard]] double aboard(const Label& label, VertexIndex vertex) const;
  /// The same for a label whose last move was this end, with more pieces to come.
  [[nodiscard]] double on_break(const Label& label, const Move& end) const;
  /// A weaker and quicker bound on the label after the step.
  [[nodiscard]] double after(const Label& label, const Step& step) const;

  [[nodiscard]] Step step_over(const View::Arc& arc) const;
  /// Each start that a break may lead to, the same for all labels that have ended at one gate.
  void list_starts(const Label& ended, std::vector<Step>& steps) const;
  [[nodiscard]] const Sweep& sweep() const { return countings_.front().context.later; }

 private:
  /// The vertices of the piece that follows so many others. A row is by the total so far, and ends
  /// with the highest that the window allows there. So an arc shifts nothing.
  struct Stage {
    IndexRange<VertexIndex> vertices;
    int width = 0;
    FloatRows rows;
  };
  struct Tables {
    Completions completions;
    std::array<Stage, most_pieces> stages;
    std::vector<float> last_costs;  ///< By total.
    bool in_window = false;         ///< Else it has no duty there, and nothing was built.
  };
  struct Counted {
    PricingContext context;
    Tables* tables = nullptr;
  };

  void lay_out(const Counted& counted, int done, Minutes deadline) const;
  void add_stage(const Counted& counted, int done, Minutes spread_from) const;
  [[nodiscard]] double least(int done, VertexIndex vertex, Minutes work, Minutes extra) const;

  const LabelExtender* extender_ = nullptr;
  const LastPieceBounds* last_piece_ = nullptr;
  std::vector<Counted> countings_;
  std::deque<Tables> tables_;
  std::vector<Minutes> times_;  ///< By vertex.
  Range window_;
};

}  // namespace runcut
