#include "network/row_map.hpp"

#include <utility>

namespace runcut {

void want_headway_rows(const Coverage& coverage, IndexedVector<RowIndex, bool>& wanted) {
  for (const Copy& copy : coverage.network().copies) {
    if (copy.own_row != absent && coverage.open_out(copy.nodes.front())) {
      for (const RowIndex row : copy.headways) {
        wanted[row] = true;
      }
    }
  }
}

RowMap RowMap::of(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  IndexedVector<RowIndex, bool> wanted(network.rows.size());
  for (const RowIndex row : network.rows.indices()) {
    wanted[row] = restrictions.coverage().binds(row) && restrictions.live(row);
  }
  for (const MoveIndex index : network.segments_and_gates()) {
    const Move& move = network.moves[index];
    if (move.yard != absent && move.row != absent && restrictions.allows(index)) {
      wanted[move.row] = true;
    }
  }
  want_headway_rows(restrictions.coverage(), wanted);
  return {restrictions.coverage(), std::move(wanted)};
}

RowMap::RowMap(const Coverage& coverage, IndexedVector<RowIndex, bool> wanted)
    : new_row(wanted.size()) {
  const Network& network = coverage.network();
  for (const StockChain& chain : network.chains) {
    for (const RowIndex row : chain.rows) {
      wanted[row] =
          wanted[row] || chain.capacity || row == chain.rows.first || row + 1 == chain.rows.last;
    }
  }
  for (const RowIndex row : wanted.indices()) {
    if (wanted[row]) {
      new_row[row] = old_row.add(row);
      needs.add(coverage.needs()[row]);
    }
  }
  for (const StockChain& chain : network.chains) {
    for (RowIndex before = chain.rows.first; before + 1 < chain.rows.last;) {
      RowIndex after = before + 1;
      RowIndex lowest = before;
      double taken = 0;
      double most = 0;
      for (; !wanted[after]; ++after) {
        if ((taken += coverage.needs()[after]) > most) {
          most = taken;
          lowest = after;
        }
      }
      for (RowIndex row = before + 1; row < after; ++row) {
        new_row[row] = new_row[row <= lowest ? before : after];
      }
      needs[new_row[before]] += most;
      needs[new_row[after]] += taken - most;
      before = after;
    }
  }
}

}  // namespace runcut
