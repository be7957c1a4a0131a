#include "search/relaxation/reoptimize.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace runcut {
namespace {

/// Costs are in cost units.
struct ReoptimizeParams {
  double tolerance = 0.002;      ///< Of pricing. Finer columns would not outlast the next step.
  double steady_change = 0.001;  ///< Of the value in a round, for each free duty.
  double fewest_duties = 10;     ///< Below this the value's noise no longer shrinks.
  double no_gain = 0.01;  ///< With no reduced cost below minus this, the value will not come down.
};
constexpr ReoptimizeParams reoptimizing;

}  // namespace

/// The curve follows what the master leaves unmet in steady dives on lines and on networks.
bool meets_rows(double infeasibility, double duties) {
  return infeasibility <
         std::min(2.0, 1 + duties / 30) + duties * std::min(0.1, 0.03 + 0.0007 * duties);
}

Round reoptimize(ColumnGeneration& generation, const ReoptimizePlan& plan) {
  const double unit = generation.network().cost_unit;
  double before = unbounded;
  const auto steady = [&](const Round& round, RoundPlan&) {
    const double change = std::abs(round.master.value - std::exchange(before, round.master.value));
    const double duties = generation.free_weight();
    return round.number >= plan.least_rounds &&
           change <
               reoptimizing.steady_change * std::max(reoptimizing.fewest_duties, duties) * unit &&
           meets_rows(round.master.infeasibility, duties) &&
           (round.master.value <= plan.ceiling ||
            round.least_reduced_cost > -reoptimizing.no_gain * unit);
  };
  return generation.iterate({.tolerance = reoptimizing.tolerance,
                             .step_size = plan.step_size,
                             .momentum = plan.momentum,
                             .spare_bus = plan.spare_bus},
                            {.most_rounds = plan.most_rounds}, steady);
}

}  // namespace runcut
