#include "search/construct/greedy_crews.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace runcut {
namespace {

/// The transitions into a task that are tried, of those from the end of a duty.
constexpr std::size_t cheapest_transitions = 24;

struct Placement {
  DutyPath path;
  Evaluation evaluation;
  std::size_t duty = 0;  ///< That it replaces; past the last if it is new.
  double added = std::numeric_limits<double>::infinity();
};

}  // namespace

std::vector<DutyPath> greedy_crews(const Network& network) {
  constexpr std::size_t none = std::numeric_limits<std::size_t>::max();
  std::vector<Placement> duties;
  IndexedVector<NodeIndex, std::size_t> ending_at(network.nodes.size(), none);
  for (const NodeIndex node : network.nodes.indices()) {
    if (network.nodes[node].point != 0) {
      continue;
    }
    const MoveIndex segment = network.leaving[node].front();
    const NodeIndex last = network.moves[segment].to;
    Placement best;
    const auto consider = [&](DutyPath path, std::size_t duty) {
      path.moves.insert(path.moves.end(), {segment, network.leaving[last].front()});
      const Evaluation evaluation = network.evaluate(path);
      const bool is_new = duty == duties.size();
      const double added = evaluation.cost - (is_new ? 0 : duties[duty].evaluation.cost);
      if ((is_new && best.path.moves.empty()) ||
          (evaluation.legal() && (added < best.added || !best.evaluation.legal()))) {
        best = {std::move(path), evaluation, duty, added};
      }
    };
    for (const TypeIndex type : network.rules.indices()) {
      consider({type, {network.entering[node].front()}}, duties.size());
    }
    std::vector<MoveIndex> open;
    std::ranges::copy_if(network.entering[node], std::back_inserter(open), [&](MoveIndex move) {
      return !network.moves[move].is_start() && ending_at[network.moves[move].from] != none;
    });
    std::ranges::stable_sort(open, {}, [&](MoveIndex move) {
      return std::tuple(network.cost(network.moves[move]), network.moves[move].minutes());
    });
    open.resize(std::min(open.size(), cheapest_transitions));
    for (const MoveIndex move : open) {
      const std::size_t duty = ending_at[network.moves[move].from];
      DutyPath path = duties[duty].path;
      path.moves.back() = move;
      consider(std::move(path), duty);
    }
    if (best.duty == duties.size()) {
      duties.emplace_back();
    } else {
      ending_at[network.moves[duties[best.duty].path.moves.back()].from] = none;
    }
    ending_at[last] = best.duty;
    duties[best.duty] = std::move(best);
  }
  std::vector<DutyPath> paths(duties.size());
  std::ranges::transform(duties, paths.begin(), &Placement::path);
  return paths;
}

}  // namespace runcut
