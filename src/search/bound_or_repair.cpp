#include "search/bound_or_repair.hpp"

#include <algorithm>

namespace runcut {
namespace {

/// A proof has stalled if it closes less than this share of its part of the gap.
constexpr double least_progress = 0.1;
constexpr int most_stalled_proofs = 2;
constexpr int most_doublings = 12;

}  // namespace

/// The part below counts double, as proving is the surer of the two.
bool BoundOrRepair::bound_lags(Gap gap) const {
  const double within_reach = grid_.round_up(gap.relaxation * (1 - finest_gap));
  return !grid_.proves(gap.bound, within_reach) &&
         (2 * (within_reach - gap.bound) >= gap.objective - within_reach || stalled_repairs_ > 0);
}

bool BoundOrRepair::prefers_bound(Gap gap) const {
  return stalled_proofs_ < most_stalled_proofs && bound_lags(gap);
}

std::size_t BoundOrRepair::persistence() const {
  return std::size_t{1} << std::min(stalled_repairs_, most_doublings);
}

void BoundOrRepair::note_proof(Gap before, Gap after) {
  const bool gained =
      after.bound - before.bound > least_progress * (after.relaxation - before.bound);
  stalled_proofs_ = gained ? 0 : stalled_proofs_ + 1;
}

void BoundOrRepair::note_repair(Gap before, Gap after) {
  stalled_repairs_ = after.objective < before.objective ? 0 : stalled_repairs_ + 1;
  // When both have stalled, they take turns.
  stalled_proofs_ -= stalled_proofs_ > 0 && stalled_repairs_ > 1 ? 1 : 0;
}

void BoundOrRepair::note_refinement(Gap before, Gap after) {
  stalled_proofs_ = after.relaxation > before.relaxation * (1 + finest_gap) ? 0 : stalled_proofs_;
}

}  // namespace runcut
