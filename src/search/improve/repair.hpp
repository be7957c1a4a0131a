// Large neighbourhood search: frees part of a schedule and dives again, on every core.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "search/improve/neighbourhood.hpp"
#include "search/improve/part.hpp"

namespace runcut {

/// Sizes are in duties.
struct RepairParams {
  double first_size = 12;
  double least_size = 6;
  double most_size = 400;
  /// Parts grow until they hold a gain. The size is multiplied by one of these after each attempt.
  double after_gain = 0.9;
  double after_failed_dive = 1.1;
  double after_hopeless = 1.35;
  double after_no_mending = 1.3;
  double past_whole = 1.6;  ///< Times the schedule, that a size may reach.
  /// See is_paid_city. Sizes are then drawn, so that each doubling gets about as much time, and a
  /// thread takes up to so many parts in a row, which evens out their times.
  double least_drawn = 10;
  double most_drawn = 100;
  double most_parts = 4;
  /// Parts share no duty while the schedule has so many times the duties that they free together.
  double apart_ratio = 3;
  double wander_chance = 0.3;  ///< See PartPlan.
  // With no legal schedule yet: the first and the highest penalty (see SolveControls), by how much
  // it rises after an attempt that mends nothing, and how often a dive gets no spare duty.
  double first_penalty = 3;
  double most_penalty = 30;
  double penalty_growth = 1.1;
  double no_spare_chance = 0.3;
  /// What each such attempt adds to the weight of a miss, so that another may take its place.
  double lasting_miss = 0.3;
};
inline constexpr RepairParams repair_params;

class Repair {
 public:
  /// Whether a whole schedule may take the place of the one in hand.
  using Judge = std::function<bool(const std::vector<DutyPath>& duties)>;

  /// `base` must outlive it. Of the duties, those that `base` does not allow are left out; those
  /// that it fixes stay. The others may leave trips uncovered or pass limits: each miss then has a
  /// penalty, until none is left.
  Repair(Job& job, const Restrictions& base, std::span<const DutyPath> duties, Judge judge = {});

  /// Call before `attempt`, and whenever the root has changed.
  void start_from(const WarmStart& root);
  /// Decides one part again on each thread, or a few. The outcome does not depend on their timing.
  /// Returns whether the schedule got better or came nearer to being legal.
  bool attempt();
  /// The same for the last so many duties, as they were given or have since been placed.
  bool attempt_last(std::size_t count);

  [[nodiscard]] std::vector<DutyPath> duties() const { return duties_with({}); }
  [[nodiscard]] std::size_t misses() const { return balance_.misses.size(); }
  /// `unbounded` until the schedule is legal.
  [[nodiscard]] double objective() const { return legal() ? balance_.cost : unbounded; }

 private:
  /// Duties that go, and others that come in their place.
  struct Exchange {
    std::vector<DutyIndex> out;
    std::vector<Column> in;
  };

  [[nodiscard]] bool legal() const { return balance_.misses.empty(); }
  [[nodiscard]] double penalized(const Balance& balance) const;
  /// Whether no two of the duties would do the same work.
  [[nodiscard]] bool fits(const Exchange& exchange) const;
  /// Returns whether no part had any hope.
  bool solve_parts(std::vector<std::vector<DutyIndex>> freed, bool wander);
  [[nodiscard]] PartPlan plan_part(bool wander);
  [[nodiscard]] Coverage coverage_with(const Exchange& exchange) const;
  [[nodiscard]] std::vector<DutyPath> duties_with(const Exchange& exchange) const;
  /// Makes it the `chosen` one if it is no worse.
  bool consider(Exchange exchange, Exchange& chosen);
  void merge(Exchange part, Exchange& chosen);
  void apply(Exchange exchange);

  const Restrictions& base_;
  FreeDuties duties_;
  Coverage coverage_;  ///< Of those and the fixed ones.
  Balance balance_;
  double penalty_ = repair_params.first_penalty;
  std::map<RowIndex, int> attempts_missed_;  ///< Of those that mended nothing.
  Judge judge_;
  Random random_;
  double size_ = repair_params.first_size;
  std::vector<PartSolver> solvers_;
  const WarmStart* root_ = nullptr;
  std::optional<Neighbourhoods> neighbourhoods_;
};

}  // namespace runcut
