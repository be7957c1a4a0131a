// Finds the duties that the tables miss, and bounds the reduced cost where they cannot.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/workers.hpp"
#include "pricing/column_collector.hpp"
#include "pricing/labels/completion_bounds.hpp"
#include "pricing/ledger.hpp"
#include "pricing/pairing/pairing.hpp"
#include "pricing/pairing/window_plan.hpp"
#include "pricing/pricer.hpp"

namespace runcut {

/// Labelling under completion bounds, for one duty type at a time.
class GuidedLabels {
 public:
  /// The sweep and the kernels must outlive it.
  GuidedLabels(const Sweep& backward, const Kernels& kernels, Workers workers)
      : workers_(workers), last_piece_(backward, kernels), bounds_(workers.count) {}

  /// Call after the sweeps have run. The contexts look forward in time, one for each counting of
  /// each of the type's tables, and there is a collector for each worker. All must outlive the
  /// calls that follow.
  void begin(const LabelExtender& extender, std::span<const PricingContext> contexts,
             const PriceRequest& request, std::span<ColumnCollector> collectors);
  /// Does the type's tasks, and notes their gains.
  void gather(std::span<WindowTask> tasks, const PairingParams& params, std::uint64_t chance);
  /// After an exact sweep: a bound on the type's reduced costs, unless it was stopped. `margin` is
  /// what the rounding of floats can add to a completion bound. For `share`, see Ledger.
  [[nodiscard]] std::optional<Proof> prove(double margin, double share);

 private:
  Workers workers_;
  const LabelExtender* extender_ = nullptr;
  std::span<const PricingContext> contexts_;
  const PriceRequest* request_ = nullptr;
  std::span<ColumnCollector> collectors_;
  LastPieceBounds last_piece_;
  std::vector<CompletionBounds> bounds_;  ///< By worker.
};

}  // namespace runcut
