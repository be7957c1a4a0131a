#include "search/construct/first_dive.hpp"

#include <algorithm>

#include "search/blocks/blocks.hpp"
#include "search/construct/dive.hpp"
#include "search/construct/greedy.hpp"
#include "search/improve/repair.hpp"
#include "search/relaxation/reoptimize.hpp"

namespace runcut {
namespace {

/// Costs are in cost units, gaps are shares of the relaxation, and shares are of the time left.
struct FirstDiveParams {
  int most_dives = 3;
  // For a dive, for one that mending or the proof must follow, and for an early one.
  double time_share = 0.92;
  double large_share = 0.6;
  double early_share = 0.3;
  /// The short steps of a proof leave the weights far from meeting the rows. After steps shorter
  /// than this, a dive first mends them.
  double short_step = 0.5;
  ReoptimizePlan mending{.least_rounds = 3, .most_rounds = 6, .step_size = 0.3};
  // With no schedule yet, a dive is given up this far above the relaxation, whichever is more.
  double most_loss = 1.1;
  double most_gap = 0.05;
  // A dive for the bound is given up this far above it, and starts within this share.
  double loss_over_bound = 0.2;
  double bound_share = 0.5;
  /// Repair takes far longer than another dive to make up for one that ends further off than this.
  /// That is tried while so many times a dive's time is left.
  double acceptable_gap = 0.01;
  double dives_left = 3;
  /// A large dive that keeps reserves may miss rows, at this penalty. What it leaves is mended if
  /// it is under this share, until so many attempts in a row have mended nothing.
  double penalty = 2;
  double most_to_mend = 0.1;
  int mending_patience = 10;
  double mending_share = 0.1;  ///< For a paid city that has a schedule: another dive is then surer.
  std::size_t few_misses =
      12;  ///< With no more, the time is better spent here than on a diagnosis.
};
constexpr FirstDiveParams first_dives;

struct FirstDive {
  Root& root;
  bool narrow;
  const std::function<bool()>& over;
  ColumnGeneration& generation = root.generation();
  Job& job = generation.job();
  const Network& network = generation.network();

  void finish_greedily(const Restrictions& restrictions) const {
    if (!root.restrictions().none() || network.custom_rule != nullptr) {
      return;
    }
    if (const auto blocks =
            quick_blocks(forcing(network, restrictions.fixed()), job.stopped(), job.overdue())) {
      job.offer(greedy_duties(network, *blocks, restrictions.fixed(), job.overdue()));
    }
  }

  [[nodiscard]] double ceiling() const {
    return job.best().found() ? job.best().objective
                              : std::max(network.grid.round_up(root.value()) +
                                             first_dives.most_loss * network.cost_unit,
                                         (1 + first_dives.most_gap) * root.value());
  }

  /// Repairs until the duties are a legal schedule, and says whether it got so far.
  [[nodiscard]] bool mend(std::span<const DutyPath> duties) const {
    job.enter("repair");
    Repair repair(job, root.restrictions(), duties);
    repair.start_from(root.warm_start());
    const double deadline = job.best().found() && is_paid_city(network)
                                ? job.after_share(first_dives.mending_share)
                                : unbounded;
    const auto worth_going_on = [&] {
      return job.elapsed() < deadline &&
             (repair.misses() <= first_dives.few_misses ? !job.stopped() : !over());
    };
    for (int stalled = 0;
         repair.misses() > 0 && stalled < first_dives.mending_patience && worth_going_on();) {
      stalled = repair.attempt() ? 0 : stalled + 1;
    }
    job.offer(repair.duties());
    return repair.objective() < unbounded;
  }

  [[nodiscard]] bool from_root(DivePlan plan) const {
    job.enter("dive");
    root.resume();
    const bool drops_copies =
        network.has_several_copies() && !is_small(network);  // That mends too.
    if (root.step_size() < first_dives.short_step && !drops_copies) {
      reoptimize(generation, first_dives.mending);
    }
    plan.value = root.value();
    plan.keeps_reserves = narrow || is_paid_city(network);
    plan.penalty = plan.keeps_reserves && !is_small(network) ? first_dives.penalty : unbounded;
    if (plan.penalty < unbounded) {
      plan.ceiling =
          unbounded;  // The penalties of its last steps say little of what mending costs.
    }
    plan.deadline = job.after_share(plan.rounds < unbounded    ? first_dives.early_share
                                    : has_many_duties(network) ? first_dives.large_share
                                                               : first_dives.time_share);
    const bool whole = dive(generation, plan);
    job.offer(generation.restrictions().fixed());
    const Coverage& placed = generation.restrictions().coverage();
    if (plan.penalty < unbounded && !placed.objective() &&
        placed.remaining() < first_dives.most_to_mend) {
      return mend(generation.restrictions().fixed());
    }
    return whole;
  }

  /// On a small problem, a dive that has lost a whole duty is quicker to redo than to repair. This
  /// leaves about half of the time for a dive that takes what it can get.
  [[nodiscard]] bool for_the_bound() const {
    const double unit = network.cost_unit;
    const double aim = network.grid.round_up(root.value() - value_tolerance * unit) +
                       first_dives.loss_over_bound * unit;
    const double latest =
        job.after_share(first_dives.bound_share) - dive_rounds / 2 * generation.round_seconds();
    const bool suits = network.has_coarse_costs() && is_small(network);
    for (int dives = 0;
         suits && dives < first_dives.most_dives && job.elapsed() < latest && !over(); ++dives) {
      if (from_root({.ceiling = std::min(aim, ceiling())})) {
        return true;
      }
    }
    return false;
  }

  void until_near_the_relaxation(int most, double care) const {
    const double near = network.grid.round_up((1 + first_dives.acceptable_gap) * root.value()) +
                        network.grid.step();
    for (int dives = 1;; ++dives) {
      const double began = job.elapsed();
      if (!over() && !from_root({.ceiling = ceiling(), .care = care}) && job.best().found()) {
        finish_greedily(generation.restrictions());
      }
      if (dives == most || !job.best().found() || job.best().objective <= near || over() ||
          job.time_left() < first_dives.dives_left * (job.elapsed() - began)) {
        return;
      }
    }
  }
};

}  // namespace

std::vector<DutyPath> first_dive(Root& root, bool narrow, bool for_the_bound, double care,
                                 const std::function<bool()>& over) {
  const FirstDive dives{root, narrow, over};
  if (!for_the_bound || !dives.for_the_bound()) {
    const bool cheap = !has_many_duties(dives.network);
    dives.until_near_the_relaxation(for_the_bound && cheap ? first_dives.most_dives : 1, care);
  }
  return dives.generation.restrictions().fixed();
}

void early_dive(Root& root, bool narrow, double rounds, const std::function<bool()>& over) {
  const FirstDive dives{root, narrow, over};
  if (!dives.from_root({.rounds = rounds}) && !narrow) {
    dives.finish_greedily(dives.generation.restrictions());
  }
}

}  // namespace runcut
