#include "search/settle.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {

double free_weight(const Generation& generation) {
  double sum = 0;
  for (const Weighted& duty : generation.master().weights()) {
    sum += duty.weight;
  }
  return sum;
}

bool meets_rows(double shortfall, double duties) {
  return shortfall <
         std::min(2.0, 1 + duties / 30) + duties * std::min(0.1, 0.03 + 0.0007 * duties);
}

MasterState settle(Generation& generation, const SettlePlan& plan) {
  const double unit = generation.network().cost_unit;
  MasterState state{.value = unbounded};
  for (int round = 1; round <= plan.most_rounds && !generation.job().stopped(); ++round) {
    const double before = state.value;
    const Round done =
        generation.round({.stride = plan.stride, .tolerance = 0.002, .momentum = plan.momentum});
    state = done.master;
    const double duties = free_weight(generation);
    const bool steady = std::abs(state.value - before) < 0.001 * std::max(10.0, duties) * unit &&
                        meets_rows(state.shortfall, duties);
    if (round >= plan.least_rounds && steady &&
        (state.value <= plan.ceiling || done.least_reduced_cost > -0.01 * unit)) {
      break;
    }
  }
  return state;
}

}  // namespace runcut
