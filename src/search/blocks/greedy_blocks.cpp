#include "search/blocks/greedy_blocks.hpp"

#include <algorithm>
#include <tuple>

namespace runcut {
namespace {

/// The pull-out or pull-in among a node's moves: at the garage if that is allowed.
MoveIndex pull_among(const Restrictions& restrictions, const std::vector<MoveIndex>& moves) {
  const Network& network = restrictions.network();
  MoveIndex found;
  for (const MoveIndex index : moves) {
    if (index >= network.first_connection) {
      break;
    }
    if (const Move& move = network.moves[index]; move.yard != absent &&
                                                 restrictions.allows(index) &&
                                                 (found == absent || network.at_garage(move))) {
      found = index;
    }
  }
  return found;
}

}  // namespace

std::optional<std::vector<MoveIndex>> greedy_blocks(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  std::vector<MoveIndex> moves;
  // By the last node of a trip.
  IndexedVector<NodeIndex, bool> waiting(network.nodes.size());
  IndexedVector<NodeIndex, MoveIndex> pull_ins(network.nodes.size());
  const auto rank = [&](MoveIndex index) {
    const Move& move = network.moves[index];
    const bool may_go =
        pull_ins[move.from] != absent && !network.in_gap(network.moves[pull_ins[move.from]]);
    return std::tuple(may_go, move.cost, move.deadhead, -move.minutes());
  };
  for (const NodeIndex node : network.nodes.indices()) {
    const Copy& copy = network.copies[network.nodes[node].copy];
    if (!restrictions.coverage().open(node)) {
      continue;
    }
    if (node == copy.nodes.back()) {
      waiting[node] = true;
      pull_ins[node] = pull_among(restrictions, network.leaving[node]);
    }
    if (node != copy.nodes.front()) {
      continue;
    }
    MoveIndex best;
    for (const MoveIndex index : network.entering[node]) {
      if (index >= network.first_connection && waiting[network.moves[index].from] &&
          restrictions.allows(index) && (best == absent || rank(index) < rank(best))) {
        best = index;
      }
    }
    if (best != absent) {
      waiting[network.moves[best].from] = false;
    }
    moves.push_back(best != absent ? best : pull_among(restrictions, network.entering[node]));
  }
  for (const NodeIndex node : network.nodes.indices()) {
    if (waiting[node]) {
      moves.push_back(pull_ins[node]);
    }
  }
  const bool whole = std::ranges::find(moves, MoveIndex(absent)) == moves.end();
  return whole ? std::optional(std::move(moves)) : std::nullopt;
}

}  // namespace runcut
