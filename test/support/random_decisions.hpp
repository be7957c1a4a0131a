// Duals and restrictions as a search might come upon them.
#pragma once

#include <vector>

#include "model/random.hpp"
#include "network/restrictions.hpp"

namespace runcut::testing {

inline std::vector<double> random_duals(const Restrictions& restrictions, Random& random) {
  const Network& network = restrictions.network();
  const double level = 1.5 * random.fraction();
  const double noise = random.below(4) == 0 ? 0.05 : 1;
  std::vector<double> duals(network.rows.size());
  for (RowIndex row = 0; std::cmp_less(row, duals.size()); ++row) {
    const double mean = network.rows[row] == RowKind::cover ? level : 0;
    duals[row] =
        restrictions.live(row) ? network.cost_unit * (mean + noise * (random.fraction() - 0.5)) : 0;
  }
  return duals;
}

/// Takes one decision of a random kind about a random one of the runs that are still allowed.
inline void decide(Restrictions& restrictions, const std::vector<Run>& runs, Random& random) {
  std::vector<const Run*> allowed;
  for (const Run& run : runs) {
    if (restrictions.allows(run)) {
      allowed.push_back(&run);
    }
  }
  if (allowed.empty()) {
    return;
  }
  const Network& network = restrictions.network();
  const Run& run = *allowed[random.below(allowed.size())];
  const MoveIndex move = run.moves[random.below(run.moves.size())];
  std::vector<MoveIndex> gates;
  for (const MoveIndex index : run.moves) {
    if (network.moves[index].is_start() || network.moves[index].is_end()) {
      gates.push_back(index);
    }
  }
  const std::size_t kind = random.below(gates.size() > 2 ? 7 : 5);
  const std::size_t end = 1 + 2 * random.below(gates.size() / 2 - 1);
  if (kind == 0) {
    restrictions.fix(run);
  } else if (kind == 1) {
    restrictions.ban(move);
  } else if (kind == 2) {
    restrictions.force(move);
  } else if (kind == 3) {
    restrictions.ban_type(gates[random.below(gates.size())], run.type);
  } else if (kind == 4) {
    restrictions.bound(network.duty_count, {2, network.most_duties});
  } else if (kind == 5) {
    restrictions.ban_break(gates[end], gates[end + 1]);
  } else {
    restrictions.force_break(gates[end], gates[end + 1]);
  }
}

}  // namespace runcut::testing
