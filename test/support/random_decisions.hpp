// Duals and restrictions as a search might come upon them.
#pragma once

#include <vector>

#include "model/random.hpp"
#include "network/restrictions.hpp"

namespace runcut::testing {

inline Duals random_duals(const Restrictions& restrictions, Random& random) {
  const Network& network = restrictions.network();
  const double level = 1.5 * random.fraction();
  const double noise = random.below(4) == 0 ? 0.05 : 1;
  Duals duals(network.rows.size());
  for (const RowIndex row : duals.indices()) {
    const double mean = network.rows[row].kind == RowKind::cover ? level : 0;
    duals[row] =
        restrictions.live(row) ? network.cost_unit * (mean + noise * (random.fraction() - 0.5)) : 0;
  }
  network.set_copy_duals(duals);
  return duals;
}

/// Takes one decision of a random kind about a random one of the duties that are still allowed.
inline void decide(Restrictions& restrictions, const std::vector<DutyPath>& duties,
                   Random& random) {
  std::vector<const DutyPath*> allowed;
  for (const DutyPath& path : duties) {
    if (restrictions.can_fix(path)) {
      allowed.push_back(&path);
    }
  }
  if (allowed.empty()) {
    return;
  }
  const Network& network = restrictions.network();
  const DutyPath& path = *allowed[random.below(allowed.size())];
  const MoveIndex move = path.moves[random.below(path.moves.size())];
  std::vector<MoveIndex> gates;
  for (const MoveIndex index : path.moves) {
    if (network.moves[index].is_start() || network.moves[index].is_end()) {
      gates.push_back(index);
    }
  }
  const std::size_t kind = random.below(gates.size() > 2 ? 7 : 5);
  const std::size_t end = 1 + 2 * random.below(gates.size() / 2 - 1);
  if (kind == 0) {
    restrictions.fix(path);
  } else if (kind == 1) {
    restrictions.ban(move);
  } else if (kind == 2) {
    restrictions.force(move);
  } else if (kind == 3) {
    restrictions.ban_type(gates[random.below(gates.size())], path.type);
  } else if (kind == 4) {
    restrictions.bound(network.duty_count, {2, network.most_duties});
  } else if (kind == 5) {
    restrictions.ban_break(gates[end], gates[end + 1]);
  } else {
    restrictions.force_break(gates[end], gates[end + 1]);
  }
}

}  // namespace runcut::testing
