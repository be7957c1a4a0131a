#include "search/dive.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <unordered_map>

#include "model/tune.hpp"
#include "search/root.hpp"

namespace runcut {
namespace {

double free_weight(const Generation& generation) {
  double sum = 0;
  for (const Weighted& duty : generation.master().weights()) {
    sum += duty.weight;
  }
  return sum;
}

/// Forces the bus moves that carry the most weight, while what they lack stays within a share of
/// all that is undecided. Returns how much that was.
double force_heaviest_moves(Restrictions& restrictions, const std::vector<Weighted>& duties, double share) {
  const Network& network = restrictions.network();
  std::unordered_map<MoveIndex, double> flows;
  double undecided = 0;
  for (const auto& [column, weight] : duties) {
    for (const MoveIndex index : column->run.moves) {
      const Move& move = network.moves[index];
      if (move.kind != MoveKind::segment && !move.on_foot() && !restrictions.decided(index)) {
        flows[index] += weight;
        undecided += weight;
      }
    }
  }
  std::vector<std::pair<double, MoveIndex>> ranked;
  for (const auto& [move, flow] : flows) {
    if (network.moves[move].kind == MoveKind::connection || TUNE("gates", 1) > 0) ranked.emplace_back(flow, move);
  }
  std::ranges::sort(ranked, std::greater());
  double budget = share * undecided + TUNE("abase", 0.5);
  for (const auto& [flow, move] : ranked) {
    if (budget < 1 - flow && flow < 0.95) {
      break;
    }
    if (restrictions.allows(move)) {
      restrictions.force(move);
      budget -= std::max(0.0, 1 - flow);
    }
  }
  if (TUNE("log", 0) > 0) std::fprintf(stderr, "undecided %.0f ", undecided);
  return undecided;
}

/// Fixes the duties that are nearly whole, and then the heaviest, while the weight that they lack
/// stays within a share of all that is free.
bool fix_heaviest(Restrictions& restrictions, std::vector<Weighted> duties, double haste) {
  double total = 0;
  for (const Weighted& duty : duties) {
    total += duty.weight;
  }
  std::ranges::stable_sort(duties, std::greater(), &Weighted::weight);
  const bool moves_first = TUNE("ashare", 0) > 0 && force_heaviest_moves(restrictions, duties, haste * TUNE("ashare", 0)) > TUNE("aleft", 1) * total;
  double budget = moves_first ? 0 : haste * TUNE("share", 0.03) * total;
  const std::size_t before = restrictions.fixed().size();
  for (const auto& [column, weight] : duties) {
    if (budget < 1 - weight && (moves_first || restrictions.fixed().size() > before) && weight < TUNE("whole", 0.9)) {
      break;
    }
    if (restrictions.allows(column->run)) {
      restrictions.fix(column->run);
      budget -= std::max(0.0, 1 - weight);
    }
  }
  return moves_first || restrictions.fixed().size() > before;
}

}  // namespace

MasterState settle(Generation& generation, const SettlePlan& plan) {
  const double unit = generation.network().cost_unit;
  MasterState state{.value = unbounded};
  for (int round = 1; round <= plan.most_rounds && !generation.job().stopped(); ++round) {
    const double before = state.value;
    const Round done =
        generation.round({.effort = TUNE("dth", 0) > 0 ? Effort::thorough : Effort::quick,
                          .stride = TUNE("dstride", 1),
                          .tolerance = TUNE("dtol", 1e-4), .work = TUNE("dwork", 1),
                          .lure = TUNE("lure", 0)});
    state = done.master;
 if (TUNE("log", 0) > 2) std::fprintf(stderr, "  val %.3f short %.2f rc %.3f added %zu\n", state.value, state.shortfall, done.least_reduced_cost / unit, done.added);
    const double duties = std::max(10.0, free_weight(generation));
    const bool steady = std::abs(state.value - before) < TUNE("steady", 0.0005) * duties * unit &&
                        state.shortfall < TUNE("short", 0.1) * duties;
    if (round >= plan.least_rounds && steady &&
        (state.value <= plan.ceiling || done.least_reduced_cost > -0.01 * unit)) {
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
    if (!fix_heaviest(next, generation.master().weights(),
                      plan.haste * hurry)) {
      return false;
    }
    job.count({.nodes = 1});
    generation.restrict_to(std::move(next));
    if (generation.restrictions().complete()) {
      return true;
    }
    const MasterState state =
        settle(generation, {plan.ceiling, static_cast<int>(TUNE("minr", 2)),
                            std::max(3, static_cast<int>(TUNE("maxr", 12) / hurry))});
    if (TUNE("log", 0) > 0 && plan.on_step) {
      auto w = generation.master().weights();
      std::ranges::sort(w, std::greater(), &Weighted::weight);
      std::fprintf(stderr,
                   "fixed %zu val %.3f short %.2f rounds %zu pos %zu top %.2f %.2f hurry %.1f t "
                   "%.2f cpu %.2f\n",
                   generation.restrictions().fixed().size(), state.value, state.shortfall,
                   job.statistics().rounds, w.size(), w.empty() ? 0 : w[0].weight,
                   w.empty() ? 0 : w[w.size() / 50].weight, hurry, job.elapsed(),
                   double(clock()) * 1e-6);
    }
    if (state.value > plan.ceiling) {
      return false;
    }
    // A step takes time in proportion to what is left, and fixes a steady share of that.
    const double share = 1 - generation.restrictions().remaining() / open;
    const bool late = share > 0 && (job.elapsed() - began) / share > plan.deadline - job.elapsed();
    hurry = std::clamp(late ? hurry * 1.3 : hurry / 1.15, 1.0, 12.0);
    if (plan.on_step) {
      plan.on_step(generation.restrictions());
    }
  }
  return false;
}

}  // namespace runcut
