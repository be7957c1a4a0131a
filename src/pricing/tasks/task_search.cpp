#include "pricing/tasks/task_search.hpp"

#include <algorithm>
#include <utility>

namespace runcut {
namespace {

/// A task remembers the first so many labels, which had the best bounds.
constexpr std::size_t most_dominators = 48;

constexpr std::size_t arcs_between_looks = 1 << 16;  ///< At the clock.

}  // namespace

bool TaskSearch::is_new(const TaskLabel& label) {
  std::vector<TaskLabel>& earlier = visited_[label.at];
  if (std::ranges::any_of(
          earlier, [&](const TaskLabel& other) { return prices_->dominates(other, label); })) {
    return false;
  }
  if (earlier.empty()) {
    touched_.push_back(label.at);
  }
  if (earlier.size() < most_dominators) {
    earlier.push_back(label);
  }
  return true;
}

void TaskSearch::offer(const TaskLabel& label) {
  const std::optional<double> cost = prices_->finish(label);
  outcome_.bound = std::min(outcome_.bound, cost.value_or(unreachable));
  if (!cost || *cost >= limits_.cutoff) {
    return;
  }
  std::vector<TaskPath>& paths = outcome_.paths;
  path_.reduced_cost = *cost;
  paths.insert(std::ranges::upper_bound(paths, *cost, {}, &TaskPath::reduced_cost), path_);
  if (paths.size() >= limits_.duties) {
    paths.resize(limits_.duties);
    limits_.cutoff = paths.back().reduced_cost;
  }
}

void TaskSearch::expand(const TaskLabel& label, Level& level) {
  const std::span<const TaskGraph::Arc> arcs =
      prices_->graph().arcs_from(label.at, prices_->all_arcs());
  level.children.resize(std::max(level.children.size(), arcs.size()));
  const std::size_t before = std::exchange(outcome_.arcs, outcome_.arcs + arcs.size());
  if (before / arcs_between_looks != outcome_.arcs / arcs_between_looks &&
      limits_.stopped != nullptr && *limits_.stopped && (*limits_.stopped)()) {
    limits_.arcs = 0;
  }
  std::size_t children = 0;
  for (const TaskGraph::Arc& arc : arcs) {
    Child& child = level.children[children];
    child.arc = &arc;
    children += prices_->extend(label, arc, child.label) ? 1 : 0;
    child.label.cost += (*crowding_)[arc.to];
  }
  // In a loop of their own, the waits for the bounds' tables overlap.
  level.ranks.resize(children);
  for (std::size_t child = 0; child < children; ++child) {
    level.ranks[child] = {prices_->bound(level.children[child].label), child};
  }
  std::erase_if(level.ranks, [this](const Rank& rank) {
    const bool hopeless = rank.bound >= limits_.cutoff;
    outcome_.bound = hopeless ? std::min(outcome_.bound, rank.bound) : outcome_.bound;
    return hopeless;
  });
  std::ranges::sort(level.ranks, std::greater(), &Rank::bound);
}

TaskSearch::Outcome TaskSearch::run(const TaskPrices& prices, const TaskLabel& start, Limits limits,
                                    const IndexedVector<CopyIndex, float>& crowding) {
  prices_ = &prices;
  crowding_ = &crowding;
  limits_ = limits;
  outcome_ = {};
  path_ = {start.at};
  for (const CopyIndex task : std::exchange(touched_, {})) {
    visited_[task].clear();
  }
  visited_.resize(std::max(visited_.size(), prices.graph().size()));
  const auto visit = [&](const TaskLabel& label) {
    offer(label);
    levels_.resize(std::max(levels_.size(), path_.arcs.size() + 1));
    expand(label, levels_[path_.arcs.size()]);
  };
  visit(start);
  while (true) {
    Level& level = levels_[path_.arcs.size()];
    if (!level.ranks.empty() && level.ranks.back().bound < limits_.cutoff &&
        outcome_.arcs < limits_.arcs) {
      const Child& child = level.children[level.ranks.back().child];
      level.ranks.pop_back();
      if (is_new(child.label)) {
        path_.arcs.push_back(*child.arc);
        visit(child.label);
      }
      continue;
    }
    if (!level.ranks.empty()) {
      outcome_.bound = std::min(outcome_.bound, level.ranks.back().bound);
    }
    if (path_.arcs.empty()) {
      return std::move(outcome_);
    }
    path_.arcs.pop_back();
  }
}

}  // namespace runcut
