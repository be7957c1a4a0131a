#include "master/row_map.hpp"

#include <utility>

namespace runcut {
namespace {

std::vector<bool> rows_to_keep(const Restrictions& restrictions) {
  const Network& network = restrictions.network();
  std::vector<bool> kept(network.rows.size());
  for (RowIndex row = 0; std::cmp_less(row, kept.size()); ++row) {
    kept[row] = network.rows[row] != RowKind::stock && restrictions.live(row);
  }
  for (const Chain& chain : network.chains) {
    for (std::int32_t index = 0; index < chain.rows; ++index) {
      kept[chain.first_row + index] = chain.limited || index == 0 || index == chain.rows - 1;
    }
  }
  for (MoveIndex index = 0; std::cmp_less(index, network.first_connection); ++index) {
    const Move& move = network.moves[index];
    if (move.yard != absent && move.row != absent && restrictions.allows(index)) {
      kept[move.row] = true;
    }
  }
  return kept;
}

}  // namespace

RowMap::RowMap(const Restrictions& restrictions)
    : place(restrictions.network().rows.size(), absent) {
  const Network& network = restrictions.network();
  const std::vector<bool> kept = rows_to_keep(restrictions);
  for (RowIndex row = 0; std::cmp_less(row, kept.size()); ++row) {
    if (kept[row]) {
      place[row] = static_cast<RowIndex>(rows.size());
      rows.push_back(row);
      needs.push_back(restrictions.needs()[row]);
    }
  }
  for (const Chain& chain : network.chains) {
    for (RowIndex before = chain.first_row; before < chain.first_row + chain.rows - 1;) {
      RowIndex after = before + 1;
      RowIndex lowest = before;
      double taken = 0;
      double most = 0;
      for (; !kept[after]; ++after) {
        if ((taken += restrictions.needs()[after]) > most) {
          most = taken;
          lowest = after;
        }
      }
      for (RowIndex row = before + 1; row < after; ++row) {
        place[row] = place[row <= lowest ? before : after];
      }
      needs[place[before]] += most;
      needs[place[after]] += taken - most;
      before = after;
    }
  }
}

}  // namespace runcut
