// Lower bounds on the rest of a duty under the agreement, by dynamic programming over its work.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bdsp/agreement.hpp"

namespace runcut::bdsp {

/// Each leg has a few tables of the cheapest completion by the minutes so far. *Gross* work is the
/// spread less splits, and *net* work is that less every rest that may be unpaid. The tables leave
/// out driving and the limit on the spread, and each relaxes the unpaid rests in its own way.
class CompletionBounds {
 public:
  /// The instance must outlive it.
  CompletionBounds(const Instance& instance, std::span<const Transition> steps);

  [[nodiscard]] double operator()(const Shift& shift, TaskIndex last) const;

 private:
  struct Tables;

  /// Makes them if the leg has none yet, for a duty that ends there.
  Tables& tables_of(TaskIndex leg);
  void add_step(const Transition& step);

  const Instance& instance_;
  std::shared_ptr<Tables[]> pool_;  // NOLINT(modernize-avoid-c-arrays): left uninitialized
  std::size_t used_ = 0;
  std::vector<Tables*> tables_;  ///< By leg; null if no step touches it.
};

}  // namespace runcut::bdsp
