#include "search/construct/thesis_dive.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <utility>

#include "search/exact/branching.hpp"
#include "search/relaxation/convergence.hpp"

namespace runcut {
namespace {

constexpr double tail_change = 1e-3;  ///< In cost units.
constexpr std::size_t tail_rounds = 3;
constexpr double fixing_threshold = 0.7;
constexpr std::size_t most_inter_tasks = 10;

/// The proximal master's value never comes to rest, nor does it ever meet the rows exactly.
constexpr std::size_t most_proximal_rounds = 12;

/// False if the node has no solution, or none was found in time.
bool solve_until_tail(ColumnGeneration& generation) {
  const bool simplex = generation.engines().master == Master::simplex;
  std::vector<double> values;
  const Round known = converge(generation, Effort::quick, Effort::exact, [&](const Round& now) {
    values.push_back(now.master.value);
    if (values.size() <= tail_rounds) {
      return false;
    }
    const auto [least, most] = std::ranges::minmax(std::span(values).last(tail_rounds + 1));
    const bool tail = most - least <= tail_change * generation.network().cost_unit;
    return simplex ? tail && now.master.exact : tail || values.size() >= most_proximal_rounds;
  });
  return known.bound < unbounded && (known.master.exact || !simplex) && !generation.job().stopped();
}

/// Fixes the columns that are whole already, and the heaviest of the others if it weighs more than
/// `threshold`. Says whether there was such a one, or no other at all.
bool fix_columns(Restrictions& restrictions, std::vector<Weighted> weights, double threshold) {
  std::ranges::stable_sort(weights, std::greater(), &Weighted::weight);
  for (const auto& [column, weight] : weights) {
    if (weight <= threshold) {
      return false;
    }
    if (restrictions.can_fix(column->path)) {
      restrictions.fix(column->path);
      if (weight < 1 - 1e-6) {
        break;
      }
    }
  }
  return true;
}

/// `decided` holds the moves of earlier calls, which inexact weights may offer again.
bool fix_inter_tasks(Restrictions& restrictions, const std::vector<Weighted>& weights,
                     std::set<MoveIndex>& decided) {
  const Network& network = restrictions.network();
  std::vector<Branch> branches = fractional_branches(network, weights, Branch::Kind::move);
  // Two tasks of one bus follow each other in a duty where drivers do not change between them.
  const auto stays = [&](const Branch& branch) { return network.moves[branch.move].on_foot(); };
  const auto weight = [&](const Branch& one) { return stays(one) ? 1 - one.value : one.value; };
  std::ranges::stable_sort(branches, std::greater(), weight);
  const std::size_t before = decided.size();
  for (const Branch& branch : branches) {
    if (weight(branch) <= fixing_threshold || decided.size() == before + most_inter_tasks) {
      break;
    }
    const Move& move = network.moves[branch.move];
    // A fixed duty that ends or starts at a node needs drivers to change there.
    const bool possible = restrictions.allows(branch.move) &&
                          (!stays(branch) || restrictions.coverage().needs()[move.row] == 0);
    if (possible && decided.insert(branch.move).second) {
      branch.decide(restrictions, !stays(branch));
    }
  }
  return decided.size() > before;
}

}  // namespace

bool thesis_dive(ColumnGeneration& generation) {
  Job& job = generation.job();
  const Restrictions root = generation.restrictions();
  std::set<MoveIndex> decided;
  while (!generation.restrictions().coverage().complete() && solve_until_tail(generation)) {
    const std::vector<Weighted> weights = generation.master().weights();
    if (weights.empty()) {
      break;
    }
    job.count({.nodes = 1});
    Restrictions next = generation.restrictions();
    if (!fix_columns(next, weights, fixing_threshold) && !fix_inter_tasks(next, weights, decided)) {
      fix_columns(next, weights, 0);
    }
    if (next == generation.restrictions()) {
      break;  // Each duty that has weight runs copies that no timetable has together.
    }
    generation.restrict_to(std::move(next));
  }
  const bool taken = generation.restrictions().coverage().complete() &&
                     job.offer(generation.restrictions().fixed());
  generation.restrict_to(root);
  return taken;
}

}  // namespace runcut
