#include "search/neighbourhood.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {
namespace {

/// The nodes that the run leaves by bus.
template <class Visit>
void each_node(const Network& network, const Run& run, const Visit& visit) {
  for (const MoveIndex index : run.moves) {
    if (const Move& move = network.moves[index]; !move.is_start() && !move.on_foot()) {
      visit(move.from);
    }
  }
}

/// An index with a chance in proportion to its weight; `weights.size()` if all are zero.
std::size_t draw(const std::vector<double>& weights, Random& random) {
  double sum = 0;
  for (const double weight : weights) {
    sum += weight;
  }
  double left = sum * random.fraction();
  std::size_t chosen = weights.size();
  for (std::size_t index = 0; index < weights.size() && left >= 0; ++index) {
    chosen = weights[index] > 0 ? index : chosen;
    left -= weights[index];
  }
  return chosen;
}

}  // namespace

Neighbourhoods::Neighbourhoods(const Network& network, const Snapshot& root,
                               std::span<const Run> runs, std::size_t kept)
    : network_(network),
      root_(root),
      runs_(runs),
      taken_(runs.size()),
      run_at_(network.nodes.size(), absent),
      columns_at_(network.nodes.size()) {
  std::fill_n(taken_.begin(), kept, true);
  for (std::int32_t run = 0; std::cmp_less(run, runs.size()); ++run) {
    waste_.push_back(
        std::max(0.0, network.column(runs[run]).reduced_cost(root.duals) / network.cost_unit));
    each_node(network, runs[run], [&](NodeIndex node) { run_at_[node] = run; });
  }
  for (std::int32_t column = 0; std::cmp_less(column, root.columns.size()); ++column) {
    each_node(network, root.columns[column].run,
              [&](NodeIndex node) { columns_at_[node].push_back(column); });
  }
}

void Neighbourhoods::draw_towards(NodeIndex node, std::vector<double>& pull) const {
  for (const std::int32_t column : columns_at_[node]) {
    each_node(network_, root_.columns[column].run, [&](NodeIndex other) {
      if (run_at_[other] != absent) {
        pull[run_at_[other]] += root_.weights[column];
      }
    });
  }
}

std::vector<std::size_t> Neighbourhoods::choose(std::size_t size, bool apart, Random& random) {
  std::vector<bool> taken = taken_;
  std::vector<double> pull(runs_.size());
  for (NodeIndex node = 0; std::cmp_less(node, run_at_.size()); ++node) {
    if (run_at_[node] == absent) {
      draw_towards(node, pull);
    }
  }
  std::vector<std::size_t> chosen;
  std::vector<double> weights(runs_.size());
  while (chosen.size() < std::min(size, runs_.size())) {
    const double strongest = std::max(1e-9, std::ranges::max(pull));
    for (std::size_t run = 0; run < runs_.size(); ++run) {
      pull[run] = taken[run] ? 0 : pull[run];
      weights[run] = taken[run] ? 0
                                : std::pow(0.02 + waste_[run], 1.5) *
                                      std::pow(0.03 + pull[run] / strongest, 2);
    }
    const std::size_t run = draw(weights, random);
    if (run == runs_.size()) {
      break;
    }
    taken[run] = true;
    pull[run] = 0;
    chosen.push_back(run);
    each_node(network_, runs_[run], [&](NodeIndex node) { draw_towards(node, pull); });
  }
  if (apart) {
    taken_ = std::move(taken);
  }
  return chosen;
}

}  // namespace runcut
