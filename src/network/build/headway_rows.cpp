#include "network/build/headway_rows.hpp"

#include <algorithm>

namespace runcut {
namespace {

/// Those of a trip's copies whose shifts are in the range.
IndexRange<CopyIndex> with_shifts(const Graph& graph, IndexRange<CopyIndex> copies, Range shifts) {
  while (copies.size() > 0 && graph.copies[copies.first].shift < shifts.min) {
    ++copies.first;
  }
  while (copies.size() > 0 && graph.copies[copies.last - 1].shift > shifts.max) {
    copies.last = copies.last - 1;
  }
  return copies;
}

/// `second` moves at most `most` later than `first`. A row for each shift of the first, with all
/// that are earlier, is the convex hull of that. One row on the two shifts would hardly ever bind.
void add_rows(Graph& graph, IndexRange<CopyIndex> first, IndexRange<CopyIndex> second,
              Minutes most) {
  const Minutes latest = graph.copies[second.last - 1].shift;
  for (Minutes shift = graph.copies[first.first].shift; shift + most < latest; ++shift) {
    const RowIndex row = graph.rows.add({RowKind::headway});
    for (const IndexRange<CopyIndex> copies :
         {with_shifts(graph, first, {-no_limit, shift}),
          with_shifts(graph, second, {shift + most + 1, no_limit})}) {
      for (const CopyIndex copy : copies) {
        graph.copies.edit()[copy].headways.push_back(row);
      }
    }
  }
}

}  // namespace

void add_headway_rows(Graph& graph, const ShiftLimits& limits, const Stop& stop) {
  Watch watch;
  const std::vector<IndexRange<CopyIndex>> by_trip = graph.copies_by_trip();
  for (const auto& [first, second, change] : limits.headways()) {
    add_rows(graph, by_trip[first], by_trip[second], change.max);
    add_rows(graph, by_trip[second], by_trip[first], -change.min);
    watch.count(8 * static_cast<std::size_t>(by_trip[first].size()), stop);
  }
  for (Copy& copy : graph.copies.edit()) {
    if (limits.of(copy.trip) == Range{0, 0}) {
      continue;
    }
    for (const auto& [trip, shifts] : limits.implied_by(copy.trip, copy.shift)) {
      watch.count(32, stop);
      const IndexRange<CopyIndex> all = by_trip[trip];
      const IndexRange<CopyIndex> left = with_shifts(graph, all, shifts);
      copy.conflicts.insert(copy.conflicts.end(), {{all.first, left.first}, {left.last, all.last}});
    }
    std::erase_if(copy.conflicts, [](IndexRange<CopyIndex> copies) { return copies.size() == 0; });
    if (!copy.headways.empty()) {
      copy.own_row = graph.rows.add({RowKind::copy});
    }
  }
  for (Move& move : graph.moves.edit()) {
    if (move.kind == MoveKind::segment && move.row != absent) {
      const Copy& copy = graph.copies[graph.nodes[move.from].copy];
      move.row = copy.own_row == absent ? move.row : copy.own_row;
    }
  }
}

}  // namespace runcut
