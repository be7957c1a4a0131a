// Where the next stretch of time goes: into a higher bound, or into a better schedule.
#pragma once

#include <cstddef>

#include "network/objective_grid.hpp"

namespace runcut {

/// As a share of the relaxation: nearer than this, the proximal master cannot tell its value.
inline constexpr double finest_gap = 1e-4;

/// The relaxation's value cuts the gap in two. Proving can close only the part below it, and repair
/// only the part above.
struct Gap {
  double bound = 0;
  double relaxation = 0;
  double objective = 0;
};

/// Chooses the larger part of the gap, unless the last turns have gained nothing there.
class BoundOrRepair {
 public:
  explicit BoundOrRepair(const ObjectiveGrid& grid) : grid_(grid) {}

  [[nodiscard]] bool prefers_bound(Gap gap) const;
  /// Whether a repair that has just gained should hand over.
  [[nodiscard]] bool interrupts_repair(Gap gap) const {
    return stalled_proofs_ == 0 && bound_lags(gap);
  }
  /// The turns of repair in a row that gained nothing.
  [[nodiscard]] int stalled_repairs() const { return stalled_repairs_; }
  /// Each of them doubles the work that the next gets.
  [[nodiscard]] std::size_t persistence() const;

  void note_proof(Gap before, Gap after);
  void note_repair(Gap before, Gap after);
  void note_refinement(Gap before, Gap after);

 private:
  [[nodiscard]] bool bound_lags(Gap gap) const;

  ObjectiveGrid grid_;
  int stalled_proofs_ = 0;
  int stalled_repairs_ = 0;
};

}  // namespace runcut
