#include "search/relaxation/convergence.hpp"

#include <algorithm>

namespace runcut {
namespace {

// In cost units. The simplex master's duals are as accurate as the first, and a reduced cost below
// the second is lost in its own tolerance.
constexpr double simplex_tolerance = 1e-7;
constexpr double finest_tolerance = 4e-9;

/// Enough for the simplex master to open its box and bring its artificials to their last price.
constexpr int most_fruitless_rounds = 24;

}  // namespace

Round converge(ColumnGeneration& generation, Effort least, Effort most,
               const std::function<bool(const Round&)>& enough) {
  const double tolerance =
      generation.engines().master == Master::simplex ? simplex_tolerance : RoundPlan{}.tolerance;
  const auto plan_for = [tolerance](Effort effort) {
    return RoundPlan{effort, effort == Effort::precise ? finest_tolerance : tolerance};
  };
  int fruitless = 0;
  return generation.iterate(plan_for(least), {}, [&](const Round& round, RoundPlan& plan) {
    if (enough(round)) {
      return true;
    }
    if (round.added > 0 &&
        round.least_reduced_cost < -plan.tolerance * generation.network().cost_unit) {
      plan = plan_for(std::min(plan.effort, std::max(least, Effort::thorough)));
      fruitless = 0;
      return false;
    }
    if (plan.effort < most) {
      plan = plan_for(static_cast<Effort>(static_cast<int>(plan.effort) + 1));
      return false;
    }
    return round.master.exact || ++fruitless == most_fruitless_rounds;
  });
}

Effort effort_for_bounds(const ColumnGeneration& generation) {
  return generation.engines().pricing == Pricing::pieces &&
                 generation.network().custom_rule == nullptr
             ? Effort::exact
             : Effort::quick;
}

ColumnGeneration hand_to_simplex(ColumnGeneration& proximal, Stabilization stabilization) {
  Engines engines = proximal.engines();
  engines.master = Master::simplex;
  engines.stabilization = stabilization;
  ColumnGeneration simplex(proximal.job(), engines, proximal.restrictions());
  simplex.master().adopt(proximal.master().weights());
  simplex.master().suggest(proximal.master().duals());
  return simplex;
}

}  // namespace runcut
