#include "search/first_dive.hpp"

#include <algorithm>

#include "search/blocks.hpp"
#include "search/dive.hpp"
#include "search/greedy.hpp"
#include "search/settle.hpp"

namespace runcut {
namespace {

/// Above this many trips a dive is so long that the greedy search finishes its work now and then.
constexpr std::size_t whole_network = 2800;

constexpr int most_dives = 3;

struct FirstDive {
  Generation& generation;
  Root& root;
  const Restrictions& base;
  const std::function<bool()>& over;
  Job& job = generation.job();
  const Network& network = base.network();

  void finish_greedily(const Restrictions& restrictions) const {
    if (!unrestricted(base)) {
      return;
    }
    if (const auto blocks = best_blocks(network, restrictions.fixed(), few_connections)) {
      job.offer(network, greedy_runs(network, *blocks, restrictions.fixed()));
    }
  }

  [[nodiscard]] double ceiling() const {
    return job.best().found()
               ? job.best().objective
               : std::max(network.grid.round_up(root.value()) + 1.1 * network.cost_unit,
                          1.05 * root.value());
  }

  [[nodiscard]] bool from_root(DivePlan plan) const {
    root.resume();
    if (root.stride() < 0.5) {
      // The short strides of a proof leave the weights far from meeting the rows.
      settle(generation, {.least_rounds = 3, .most_rounds = 6, .stride = 0.3});
    }
    plan.value = root.value();
    plan.deadline = job.after_share(0.92);
    const bool whole = dive(generation, plan);
    job.offer(network, generation.restrictions().fixed());
    return whole;
  }

  /// On a small problem, a dive that has lost a whole duty is quicker to redo than to repair. This
  /// leaves about half of the time for a dive that takes what it can get.
  [[nodiscard]] bool for_the_bound() const {
    const double unit = network.cost_unit;
    const double aim = network.grid.round_up(root.value() - doubt * unit) + 0.2 * unit;
    const double latest = job.after_share(0.5) - dive_rounds / 2 * generation.round_seconds();
    const bool suits = network.has_coarse_costs() && is_small(network);
    for (int dives = 0; suits && dives < most_dives && job.elapsed() < latest && !over(); ++dives) {
      if (from_root({.ceiling = std::min(aim, ceiling())})) {
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool for_any_gain() const {
    double next_stop = 0.75;
    const auto on_step = [&](const Restrictions& restrictions) {
      const bool leisure =
          job.time_left() > 100 * generation.round_seconds() / restrictions.remaining();
      if (network.trip_times.size() > whole_network && restrictions.remaining() < next_stop &&
          leisure) {
        next_stop = 0.55 * restrictions.remaining();
        finish_greedily(restrictions);
      }
    };
    return !over() && from_root({.ceiling = ceiling(), .on_step = on_step});
  }

  /// Repair takes far longer than another dive to make up for one that went astray. That is tried
  /// while it would take no more than a third of the time that is left.
  void until_near_the_relaxation(int most) const {
    const double near = network.grid.round_up(1.01 * root.value()) + network.grid.step();
    for (int dives = 1;; ++dives) {
      const double began = job.elapsed();
      if (!for_any_gain() && job.best().found()) {
        finish_greedily(generation.restrictions());
      }
      if (dives == most || !job.best().found() || job.best().objective <= near || over() ||
          job.time_left() < 3 * (job.elapsed() - began)) {
        return;
      }
    }
  }
};

}  // namespace

std::vector<Run> first_dive(Generation& generation, Root& root, const Restrictions& base,
                            bool for_the_bound, const std::function<bool()>& over) {
  Job& job = generation.job();
  const FirstDive dives{generation, root, base, over};
  if (!for_the_bound || !dives.for_the_bound()) {
    dives.until_near_the_relaxation(for_the_bound ? most_dives : 1);
  }
  if (!job.best().found()) {
    return generation.restrictions().fixed();
  }
  // A schedule to start from may lie outside the restrictions, and must list fixed runs first.
  std::vector<Run> runs = base.fixed();
  for (const Run& run : job.best().runs) {
    if (base.allows(run)) {
      runs.push_back(run);
    }
  }
  return runs;
}

}  // namespace runcut
