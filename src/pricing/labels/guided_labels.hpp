// Finds the duties that the tables miss, and bounds the reduced cost where they cannot.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/workers.hpp"
#include "pricing/column_collector.hpp"
#include "pricing/labels/completion_bounds.hpp"
#include "pricing/pricer.hpp"

namespace runcut {

/// Labelling under completion bounds, for one duty type at a time.
class GuidedLabels {
 public:
  /// The sweep and the kernels must outlive it.
  GuidedLabels(const Sweep& backward, const Kernels& kernels, Workers workers)
      : sweep_(backward), workers_(workers) {
    for (std::size_t worker = 0; worker < workers.count; ++worker) {
      bounds_.emplace_back(backward, kernels);
    }
  }

  /// Call after the sweep has run. Gives each worker's collector its part of `wanted` duties. After
  /// exact pricing, returns a bound on the type's reduced costs, unless it was stopped.
  std::optional<double> price(const LabelExtender& extender, const PriceRequest& request,
                              std::size_t wanted, std::span<ColumnCollector> collectors,
                              std::uint64_t chance);

 private:
  const Sweep& sweep_;
  Workers workers_;
  std::vector<CompletionBounds> bounds_;  ///< By worker.
};

}  // namespace runcut
