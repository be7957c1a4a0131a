#include "network/graph.hpp"

#include <algorithm>
#include <cstdlib>

namespace runcut {

IndexRange<CopyIndex> Graph::copies_like(CopyIndex copy) const {
  const auto is_like = [&](CopyIndex other) {
    return copies.indices().contains(other) && copies[other].trip == copies[copy].trip;
  };
  IndexRange<CopyIndex> like{copy, copy + 1};
  while (is_like(like.first - 1)) {
    like.first = like.first - 1;
  }
  while (is_like(like.last)) {
    ++like.last;
  }
  return like;
}

std::vector<IndexRange<CopyIndex>> Graph::copies_by_trip() const {
  std::vector<IndexRange<CopyIndex>> ranges;
  for (CopyIndex next(0); next < copies.next_index(); next = ranges.back().last) {
    ranges.push_back(copies_like(next));
  }
  return ranges;
}

bool Graph::copies_agree(const DutyPath& path) const {
  if (!has_several_copies()) {
    return true;
  }
  std::map<TripIndex, CopyIndex> chosen;
  for (const MoveIndex move : path.moves) {
    const CopyIndex copy = nodes[moves[move].node()].copy;
    if (chosen.emplace(copies[copy].trip, copy).first->second != copy) {
      return false;
    }
  }
  const auto has_chosen = [&](IndexRange<CopyIndex> others) {
    const auto found = chosen.find(copies[others.first].trip);
    return found != chosen.end() && others.contains(found->second);
  };
  return std::ranges::none_of(chosen, [&](const auto& one) {
    return std::ranges::any_of(copies[one.second].conflicts, has_chosen);
  });
}

Minutes Graph::shifted_minutes(const DutyPath& path) const {
  Minutes sum = 0;
  for (const MoveIndex index : path.moves) {
    if (const Move& move = moves[index]; move.kind == MoveKind::segment && move.row != absent) {
      sum += std::abs(copies[nodes[move.from].copy].shift);
    }
  }
  return sum;
}

}  // namespace runcut
