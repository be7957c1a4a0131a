// Lower bounds on the rest of a duty under the agreement, by dynamic programming over its work.
#pragma once

#include <cstdlib>
#include <memory>
#include <span>
#include <vector>

#include "bdsp/agreement.hpp"

namespace runcut::bdsp {

struct LegTables;

/// Each leg has tables of the cheapest completion, by the work and the unpaid rest so far. They
/// round both in the duty's favour, and leave out driving and the limit on the spread.
class CompletionBounds {
 public:
  /// The instance must outlive it.
  CompletionBounds(const Instance& instance, std::span<const Transition> steps);

  [[nodiscard]] double operator()(const Shift& shift, TaskIndex last) const;

 private:
  struct Free {
    void operator()(LegTables* pool) const { std::free(pool); }
  };

  /// Makes them if the leg has none yet, for a duty that ends there.
  LegTables& tables_of(TaskIndex leg);

  const Instance& instance_;
  std::unique_ptr<LegTables, Free> pool_;
  std::size_t used_ = 0;
  std::vector<LegTables*> tables_;  ///< By leg; null if no step touches it.
};

}  // namespace runcut::bdsp
