#include "search/dive.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "model/tune.hpp"

namespace runcut {
namespace {

double free_weight(const Generation& generation) {
  double sum = 0;
  for (const Weighted& duty : generation.master().weights()) {
    sum += duty.weight;
  }
  return sum;
}

/// Fixes the duties that are nearly whole, and then the heaviest, while the weight that they lack
/// stays within a share of all that is free.
bool fix_heaviest(Restrictions& restrictions, std::vector<Weighted> duties, double share) {
  std::ranges::stable_sort(duties, std::greater(), &Weighted::weight);
  double budget = 0;
  for (const Weighted& duty : duties) {
    budget += share * duty.weight;
  }
  const std::size_t before = restrictions.fixed().size();
  for (const auto& [column, weight] : duties) {
    if (budget < 1 - weight && restrictions.fixed().size() > before && weight < TUNE("whole", 0.9)) {
      break;
    }
    if (restrictions.allows(column->run)) {
      restrictions.fix(column->run);
      budget -= std::max(0.0, 1 - weight);
    }
  }
  return restrictions.fixed().size() > before;
}

}  // namespace

MasterState settle(Generation& generation, const SettlePlan& plan) {
  const double unit = generation.network().cost_unit;
  MasterState state{.value = unbounded};
  for (int round = 1; round <= plan.most_rounds && !generation.job().stopped(); ++round) {
    const double before = state.value;
    const Round done = generation.round({.effort = TUNE("dth", 0) > 0 ? Effort::thorough : Effort::quick, .stride = TUNE("dstride", 1), .work = TUNE("dwork", 1), .lure = TUNE("lure", 0)});
    state = done.master;
    const double duties = std::max(10.0, free_weight(generation));
    const bool steady = std::abs(state.value - before) < TUNE("steady", 0.0005) * duties * unit && state.shortfall < TUNE("short", 0.1) * duties;
    if (round >= plan.least_rounds && steady && (state.value <= plan.ceiling || done.least_reduced_cost > -0.01 * unit)) {
      break;
    }
  }
  return state;
}

bool dive(Generation& generation, const DivePlan& plan) {
  Job& job = generation.job();
  double hurry = 1;
  while (!job.stopped()) {
    const double began = job.elapsed();
    const double open = generation.restrictions().remaining();
    Restrictions next = generation.restrictions();
    if (!fix_heaviest(next, generation.master().weights(), TUNE("share", 0.03) * plan.haste * hurry)) {
      return false;
    }
    job.count({.nodes = 1});
    generation.restrict_to(std::move(next));
    if (generation.restrictions().complete()) {
      return true;
    }
    const MasterState state = settle(generation, {plan.ceiling, static_cast<int>(TUNE("minr", 2)), std::max(3, static_cast<int>(TUNE("maxr", 12) / hurry))});
    if (TUNE("log", 0) > 0 && plan.on_step) {
      auto w = generation.master().weights();
      std::ranges::sort(w, std::greater(), &Weighted::weight);
      std::fprintf(stderr, "fixed %zu val %.3f short %.2f rounds %zu pos %zu top %.2f %.2f hurry %.1f t %.2f cpu %.2f\n", generation.restrictions().fixed().size(), state.value, state.shortfall, job.statistics().rounds, w.size(), w.empty() ? 0 : w[0].weight, w.empty() ? 0 : w[w.size() / 50].weight, hurry, job.elapsed(), double(clock()) * 1e-6);
    }
    if (state.value > plan.ceiling) {
      return false;
    }
    // A step takes time in proportion to what is left, and fixes a steady share of that.
    const double share = 1 - generation.restrictions().remaining() / open;
    const bool late = (job.elapsed() - began) / share > plan.deadline - job.elapsed();
    hurry = std::clamp(late ? hurry * 1.3 : hurry / 1.15, 1.0, 12.0);
    if (plan.on_step) {
      plan.on_step(generation.restrictions());
    }
  }
  return false;
}

}  // namespace runcut
