// Frees part of a schedule and dives again, on every core.
#pragma once

#include <functional>
#include <vector>

#include "search/neighbourhood.hpp"

namespace runcut {

class Repair {
 public:
  /// Whether a whole schedule may take the place of the one in hand.
  using Judge = std::function<bool(const std::vector<Run>& runs)>;

  /// `runs` begin with those that `base` fixes, and may leave trips uncovered.
  Repair(Job& job, const Restrictions& base, std::vector<Run> runs, Judge judge = {});

  /// Decides one part again on each thread. The outcome does not depend on their timing. Returns
  /// whether the schedule got better or became whole.
  bool attempt(const Snapshot& root, double root_value);

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  /// `unbounded` until the schedule is whole.
  [[nodiscard]] double objective() const { return objective_; }

 private:
  enum class Outcome { hopeless, failed, whole };
  struct Part {
    std::vector<std::size_t> freed;
    bool wander = false;      ///< Dive even if the part cannot get better, to move the waste about.
    double spare_duties = 0;  ///< See DivePlan.
    Outcome outcome = Outcome::hopeless;
    std::vector<Run> runs;  ///< In place of those freed.
  };

  void redo(Generation& generation, const Snapshot& root, double ceiling, Part& part) const;
  /// `gone` marks the runs of `before` that earlier parts replaced by `added`.
  void merge(const std::vector<Run>& before, Part& part, std::vector<bool>& gone,
             std::vector<Run>& added);

  Job& job_;
  Restrictions base_;
  std::vector<Run> runs_;
  double objective_;
  Judge judge_;
  Random random_;
  double size_;
  std::vector<Generation> generations_;  ///< One for each thread.
};

}  // namespace runcut
