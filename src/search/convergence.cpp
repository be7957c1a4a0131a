#include "search/convergence.hpp"

#include <algorithm>
#include <utility>

#include "master/dual_bound.hpp"
#include "pricing/label_pricer.hpp"

namespace runcut {
namespace {

/// In cost units. Below this a reduced cost is lost in the simplex master's own tolerance.
constexpr double finest_tolerance = 4e-9;

/// Enough for the simplex master to open its box and bring its artificials to their last price.
constexpr int most_fruitless_rounds = 24;

bool contradictory(const Restrictions& restrictions) {
  return std::ranges::any_of(restrictions.link_bounds(),
                             [](const Bounds& bounds) { return bounds.lower > bounds.upper; });
}

}  // namespace

void Relaxation::prove(const Network& network, double proven) {
  bound = std::max(bound, proven);
  if (bound > network.dearest * (1 + 1e-9) + 1e-6 * network.cost_unit) {
    bound = unbounded;
  }
}

Relaxation converge(Generation& generation, Effort least,
                    const std::function<bool(const Relaxation&)>& enough) {
  const Network& network = generation.network();
  Relaxation known{.bound = contradictory(generation.restrictions()) ? unbounded : 0};
  RoundPlan plan{.effort = least};
  if (generation.engines().master == Master::simplex) {
    plan.tolerance = 1e-7;  // Its duals are that accurate.
  }
  int fruitless = 0;
  while (known.bound < unbounded && fruitless < most_fruitless_rounds &&
         !generation.job().stopped()) {
    const Round round = generation.round(plan);
    known.master = round.master;
    known.prove(network, round.bound.value_or(0));
    if (enough(known)) {
      break;
    }
    if (round.added > 0 && round.least_reduced_cost < -plan.tolerance * network.cost_unit) {
      plan.effort = std::min(plan.effort, std::max(least, Effort::thorough));
      fruitless = 0;
    } else if (plan.effort != Effort::exact) {
      plan.effort = plan.effort == Effort::quick ? Effort::thorough : Effort::exact;
    } else if (round.master.exact) {
      break;
    } else {
      ++fruitless;
    }
  }
  return known;
}

Effort effort_for_bounds(const Generation& generation) {
  return generation.engines().pricing == Pricing::pieces ? Effort::exact : Effort::quick;
}

Relaxation sharpen(Generation& generation, Relaxation relaxation,
                   const std::function<bool(const Relaxation&)>& enough) {
  const Network& network = generation.network();
  Job& job = generation.job();
  const std::unique_ptr<Pricer> pricer = make_label_pricer(network);
  pricer->restrict_to(generation.restrictions());
  while (relaxation.bound < unbounded && !job.stopped()) {
    const double began = job.elapsed();
    const std::span<const double> duals = generation.master().duals();
    Priced priced = pricer->price({.duals = duals,
                                   .effort = Effort::exact,
                                   .tolerance = finest_tolerance * network.cost_unit,
                                   .wanted = network.trip_times.size(),
                                   .stopped = [&] { return job.stopped(); }});
    job.count({.pricing_seconds = job.elapsed() - began});
    if (!priced.least.empty()) {
      relaxation.prove(network, dual_bound(generation.restrictions(), duals, priced.least));
    }
    if (enough(relaxation) || generation.master().add(std::move(priced.columns)) == 0) {
      break;
    }
    relaxation.master = generation.round({.effort = Effort::quick}).master;
  }
  return relaxation;
}

Generation hand_to_simplex(Generation& proximal, Stabilization stabilization) {
  Engines engines = proximal.engines();
  engines.master = Master::simplex;
  engines.stabilization = stabilization;
  Generation simplex(proximal.job(), engines, proximal.restrictions());
  simplex.master().adopt(proximal.master().weights());
  simplex.master().suggest(proximal.master().duals());
  return simplex;
}

std::optional<double> uniform_duty_cost(const Network& network) {
  const double cost = network.rules.front().fixed_cost;
  const auto plain = [cost](const DutyRule& rule) {
    return rule.fixed_cost == cost && rule.paid_minute == 0 && rule.tolerance_minute == 0 &&
           rule.uneven_minute == 0;
  };
  const auto free = [](const auto& item) { return item.cost == 0; };
  const bool uniform = cost > 0 && std::ranges::all_of(network.rules, plain) &&
                       std::ranges::all_of(network.moves, free) &&
                       std::ranges::all_of(network.links, free);
  return uniform ? std::optional(cost) : std::nullopt;
}

bool unrestricted(const Restrictions& restrictions) {
  return restrictions == Restrictions(restrictions.network());
}

}  // namespace runcut
