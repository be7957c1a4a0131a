// Shortest paths under resource limits, through the network of one duty type.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "pricing/labels/completion_bounds.hpp"

namespace runcut {

struct LabellingParams {
  Dominance::Detail detail = Dominance::Detail::all;
  /// With completion bounds: labels that cannot get below this reduced cost are dropped.
  double cutoff = unreachable;
  /// With completion bounds: a vertex keeps only so many labels, those with the least bounds.
  std::size_t beam = std::numeric_limits<std::size_t>::max();
};

struct PricedPath {
  DutyPath path;
  double reduced_cost = 0;
};

/// Duties that sign on within so many minutes are searched together, and so dominate each other.
inline constexpr Minutes labelling_window = 30;

/// With completion bounds, a label that ends a piece tries each start in reach, as few are worth
/// having. Without, there is a break node for each minute at which a driver can sign on. A piece's
/// end leads to the first that leaves a least break, and each break node to the next.
class Labelling {
 public:
  struct Outcome {
    std::vector<PricedPath> paths;       ///< The best to each last gate, best first.
    double least_dropped = unreachable;  ///< The least bound of the labels outside the beam.
  };

  /// It walks against the arcs of a backward view. `bounds` may be null, and `stopped` empty. All
  /// four must outlive it.
  Labelling(const View& backward, const LabelExtender& extender, const CompletionBounds* bounds,
            const std::function<bool()>& stopped);

  /// Searches the duties that sign on in the window. Nothing if it was stopped or ran out of room.
  [[nodiscard]] std::optional<Outcome> search(Range sign_ons, const LabellingParams& params);

 private:
  using StepIndex = Index<struct StepTag>;
  using BreakIndex = Index<struct BreakTag>;

  /// A move of a path, and where in `trail_` the one before is.
  struct Step {
    StepIndex before;
    MoveIndex move;
  };
  struct Traced {
    Label label;
    Step step;
    double bound = 0;
  };
  using Labels = std::vector<Traced>;

  bool work_piece(Range sign_ons);
  bool take_breaks();
  void board(const Traced& from, MoveIndex move, VertexIndex vertex, Labels& into);
  void ride(const Labels& labels, VertexIndex vertex);
  void alight(const Labels& labels, MoveIndex end);
  void board_after_break(Labels& ended);
  void wait(Traced traced, BreakIndex until, Labels& into);
  void add(const Traced& traced, Labels& into);
  /// Drops the labels that others dominate, and then those outside the beam.
  void thin(Labels& labels);
  /// Moves the labels' last steps to the trail, so that others can follow them.
  void record(Labels& labels);
  [[nodiscard]] bool must_stop() const;
  [[nodiscard]] BreakIndex break_node(Minutes earliest) const;
  [[nodiscard]] DutyPath trace(Step step) const;

  const View& view_;
  const LabelExtender& extender_;
  const CompletionBounds* bounds_;
  const std::function<bool()>& stopped_;
  LabellingParams params_;
  IndexedVector<BreakIndex, Minutes> break_times_;
  IndexedVector<VertexIndex, std::vector<MoveIndex>> starts_;
  IndexedVector<VertexIndex, Labels> aboard_;
  IndexedVector<VertexIndex, Labels> boarded_;  ///< For the next piece, with completion bounds.
  std::vector<CompletionBounds::Step> steps_;
  IndexedVector<BreakIndex, Labels> ready_;     ///< For the piece being worked.
  IndexedVector<BreakIndex, Labels> arriving_;  ///< From that piece.
  Labels finished_;
  IndexedVector<StepIndex, Step> trail_;
  std::size_t labels_held_ = 0;
  double least_dropped_ = unreachable;
};

}  // namespace runcut
