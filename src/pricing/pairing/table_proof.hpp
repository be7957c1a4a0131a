// A bound on the reduced costs of a garage's duties, from the tables of all windows.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "model/workers.hpp"
#include "pricing/pairing/pairing.hpp"

namespace runcut {

/// The workers take the tasks as they come. Each task has a ledger of its own, so the result is
/// still the same every time. In a search for the best duty there is a task for each worker, since
/// each duty that is found spares work in the next window. In a harvest each window is one.
class TableProof {
 public:
  TableProof(Workers workers, bool harvest) : workers_(workers), harvest_(harvest) {}

  /// The context looks forward in time. `margin` is what the rounding of floats can add to a duty.
  void add(const PricingContext& context, const Ledger& first, double margin);

  /// Adds to the `proofs` of the types, and gives the collectors what it finds. False if it was
  /// stopped.
  [[nodiscard]] bool run(std::span<Pairings> pairings, std::span<ColumnCollector> collectors,
                         const std::function<bool()>& stopped,
                         IndexedVector<TypeIndex, Proof>& proofs);

 private:
  struct Task {
    PricingContext context;
    double margin;
    Ledger ledger;
    std::vector<Range> windows;
    std::vector<Column> columns;
    bool done = false;
  };

  Workers workers_;
  bool harvest_;
  std::vector<Task> tasks_;
};

}  // namespace runcut
