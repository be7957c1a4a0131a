// Fresh schedules for repair to work on, where it has stalled on the best one.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "model/random.hpp"
#include "search/relaxation/root.hpp"

namespace runcut {

/// Where a duty costs much whatever its work, good schedules differ most in their number of duties,
/// which repair seldom changes. So a restart dives with that number fixed, next to the
/// relaxation's, and then repairs what it gets.
class Restarts {
 public:
  /// The root must outlive it.
  explicit Restarts(Root& root) : root_(root), random_(root.generation().engines().seed) {}

  /// Dives once on each thread, and offers the job what it finds. Call with a legal schedule in
  /// hand. Each repair ends after `patience` rounds with no gain.
  void run(std::size_t patience, const std::function<bool()>& over);

 private:
  /// Empty if it has gone far above the best schedule.
  [[nodiscard]] std::vector<DutyPath> dive_with(double duties, std::size_t thread,
                                                std::uint64_t seed) const;

  Root& root_;
  Random random_;
  std::size_t dives_ = 0;
  std::vector<std::shared_ptr<Pricer>> pricers_;  ///< By thread.
};

}  // namespace runcut
