#include "network/gaps.hpp"

#include <algorithm>

namespace runcut {

/// They are neighbours among the moves, with the pull-ins first.
GapGates gap_gates(const Network& network, MoveIndex gate) {
  const auto shares_row = [&](MoveIndex other) {
    return network.moves.indices().contains(other) &&
           network.moves[other].row == network.moves[gate].row;
  };
  MoveIndex first = gate;
  while (shares_row(first - 1)) {
    first = first - 1;
  }
  MoveIndex middle = first;
  while (shares_row(middle) && network.moves[middle].is_end()) {
    ++middle;
  }
  MoveIndex last = middle;
  while (shares_row(last)) {
    ++last;
  }
  return {{first, middle}, {middle, last}};
}

MoveIndex gap_pull_out(const Network& network, RowIndex gap, NodeIndex node) {
  const std::vector<MoveIndex>& entering = network.entering[node];
  const auto found =
      std::ranges::find(entering, gap, [&](MoveIndex move) { return network.moves[move].row; });
  return found == entering.end() ? absent : *found;
}

void GapPairs::note_pull_ins(std::span<const MoveIndex> moves) {
  for (const MoveIndex index : moves) {
    if (const Move& move = network_.moves[index]; move.is_end() && network_.in_gap(move)) {
      rows_.insert(move.row);
    }
  }
}

void GapPairs::fit_pull_outs(std::span<MoveIndex> moves) const {
  for (MoveIndex& index : moves) {
    const Move& move = network_.moves[index];
    if (!move.is_start() || !network_.in_gap(move)) {
      continue;
    }
    for (const MoveIndex other : network_.entering[move.to]) {
      const Move& like = network_.moves[other];
      index = like.yard == move.yard && rows_.contains(like.row) ? other : index;
    }
  }
}

}  // namespace runcut
