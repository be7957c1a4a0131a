// A bound on the reduced costs of a garage's duties, from the tables of all windows.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "model/workers.hpp"
#include "pricing/pairing/pairing.hpp"

namespace runcut {

/// Each window starts from what was known before any of them. So the workers can take the windows
/// as they come, and the result is still the same every time.
class TableProof {
 public:
  /// The context looks forward in time. `margin` is what the rounding of floats can add to a duty.
  void add(const PricingContext& context, const Ledger& first, double margin);

  /// Adds to the `proofs` of the types and to the `columns`. False if it was stopped.
  [[nodiscard]] bool run(const Workers& workers, std::span<Pairings> pairings,
                         std::span<ColumnCollector> collectors,
                         const std::function<bool()>& stopped,
                         IndexedVector<TypeIndex, Proof>& proofs, std::vector<Column>& columns);

 private:
  struct Task {
    PricingContext context;
    Range sign_ons;
    double margin;
    Ledger ledger;
    std::vector<Column> columns;
    bool done = false;
  };

  std::vector<Task> tasks_;
};

}  // namespace runcut
