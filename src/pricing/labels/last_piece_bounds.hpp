// Lower bounds on a label in its last piece, under the limits that the tables do not know.
#pragma once

#include <vector>

#include "model/workers.hpp"
#include "pricing/labels/label.hpp"
#include "pricing/sweep/sweep.hpp"

namespace runcut {

/// A backward pass finds the cheapest way to end the duty from every vertex, by the room that is
/// left in one total or one stretch, and with pay on one of its tangents. Each pass is a
/// relaxation, so a label's bound is the highest of them.
class LastPieceBounds {
 public:
  /// It follows the arcs of the sweep's last run. Both must outlive it.
  LastPieceBounds(const Sweep& backward, const Kernels& kernels)
      : sweep_(backward), kernels_(kernels) {}

  /// The extender must outlive their use.
  void build(const LabelExtender& extender, const Workers& workers);
  /// `room` is the label's.
  [[nodiscard]] double bound(const Label& label, const Totals& room, VertexIndex vertex) const;

 private:
  struct Pass {
    const Stretch* stretch = nullptr;
    std::size_t index = 0;  ///< Into the law's stretches, or else `summed_measures`.
    // The tangent.
    double paid_minute = 0;
    double unpaid = 0;
    Minutes most = 0;  ///< More room than this is of no use.
    std::size_t progresses = 1;
    FloatRows rows;  ///< By vertex and progress, and then by room.

    [[nodiscard]] std::size_t row(VertexIndex vertex, std::size_t progress) const {
      return static_cast<std::size_t>(vertex.value()) * progresses + progress;
    }
  };

  void plan_passes();
  void run(Pass& pass) const;
  void follow_pause(Pass& pass, VertexIndex vertex, const View::Arc& arc, float cost) const;
  [[nodiscard]] Minutes used_by(const Pass& pass, const Move& move) const;
  /// What the pass counts after a duty's last move.
  [[nodiscard]] Minutes signing_off(const Pass& pass) const;

  const Sweep& sweep_;
  const Kernels& kernels_;
  const LabelExtender* extender_ = nullptr;
  std::vector<Pass> passes_;  ///< Those after the first `count_` only keep their memory.
  std::size_t count_ = 0;
};

}  // namespace runcut
