#include "search/relaxation/root.hpp"

#include <algorithm>
#include <utility>

#include "master/dual_bound.hpp"
#include "network/size.hpp"

namespace runcut {

Root::Root(ColumnGeneration& generation)
    : generation_(generation),
      restrictions_(generation.restrictions()),
      many_duties_(has_many_duties(generation.network())),
      warm_start_(generation) {}

void Root::resume() {
  if (generation_.restrictions() != restrictions_) {
    restore();
  }
}

void Root::restore() {
  generation_.restrict_to(restrictions_);
  warm_start_.restore(generation_);
}

void Root::iterate(LoopLimits limits, const std::function<bool(const Round&)>& stop) {
  if (bound_ == unbounded) {
    return;
  }
  resume();
  plan_.adaptive = many_duties_;
  const Round last = generation_.iterate(plan_, limits, [&](const Round& round, RoundPlan& next) {
    values_.push_back(round.master.value);
    bound_ = std::max(bound_, round.bound);
    const bool done = stop(round);
    next = plan_;
    next.adaptive = many_duties_;
    return done;
  });
  bound_ = std::max(bound_, last.bound);
  round_seconds_ = last.number > 0 ? generation_.round_seconds() : round_seconds_;
  warm_start_ = WarmStart(generation_);
}

double Root::trend(std::size_t rounds) const {
  if (values_.size() <= rounds) {
    return unbounded;
  }
  const auto [least, most] = std::ranges::minmax(std::span(values_).last(rounds + 1));
  return most - least;
}

double Root::rise() const {
  return values_.size() <= root_params.trend_rounds
             ? 0
             : values_.back() - values_[values_.size() - 1 - root_params.trend_rounds];
}

double Root::duties() const {
  return std::max(root_params.fewest_duties, value() / generation_.network().cost_unit);
}

/// Long steps mend the weights and short ones the duals, so the step size follows whichever is
/// further out. Where no columns can meet the rows it grows without end, and soon shows that.
void Root::balance_step(const Round& round) {
  constexpr RootParams::Converging params = root_params.converging;
  constexpr double next_to_nothing = 0.2;
  const bool falling =
      values_.size() <= root_params.trend_rounds || rise() < -root_params.trend_share * value();
  const double restraint = falling ? std::min(1.0, params.large_problem / duties()) : 1;
  const double primal_error = restraint * round.master.infeasibility / duties();
  const double dual_error = -round.least_reduced_cost / generation_.network().cost_unit;
  const bool starved = round.number > params.usual_rounds + 1 &&
                       dual_error < next_to_nothing * primal_error &&
                       round.master.infeasibility > next_to_nothing;
  double& step = plan_.step_size;
  if (dual_error > std::min(2 * primal_error, std::max(1.0, step))) {
    step = std::max(root_params.short_step, step / params.step_growth);
  } else if (dual_error < primal_error) {
    const double longer = step * params.step_growth;
    step = starved ? longer : std::max(step, std::min(root_params.long_step, longer));
  }
  plan_.momentum = restraint < 1 ? 0 : full_momentum;
}

void Root::converge(double deadline, int most_rounds) {
  constexpr RootParams::Converging params = root_params.converging;
  const Network& network = generation_.network();
  // A value far above the dearest schedule suggests that none is legal, which takes a proof.
  const auto effort = [&] { return value() > 2 * network.dearest ? Effort::exact : Effort::quick; };
  plan_.effort = effort();
  iterate({most_rounds, deadline}, [&](const Round& round) {
    if (trend(root_params.trend_rounds) < params.steady_change * duties() * network.cost_unit &&
        round.master.infeasibility <
            (many_duties_ ? root_params.many.infeasibility : params.infeasibility) * duties() &&
        -round.least_reduced_cost < params.reduced_cost * network.cost_unit) {
      return true;
    }
    balance_step(round);
    plan_.effort = effort();
    return false;
  });
}

void Root::climb(double deadline, int most_rounds) {
  constexpr RootParams::Climbing params = root_params.climbing;
  plan_ = {.tolerance = root_params.tolerance, .momentum = full_momentum};
  iterate({most_rounds, deadline}, [&](const Round& round) {
    return round.number >= static_cast<int>(params.rounds) &&
           trend(params.rounds - 1) < params.change * value() &&
           round.master.infeasibility < params.infeasibility * duties();
  });
}

double Root::harvest_tolerance(const Round& last) const {
  constexpr RootParams::Harvesting params = root_params.harvesting;
  const double least = last.least_reduced_cost / generation_.network().cost_unit;
  const double lacking = bound_ < value() ? 1 - bound_ / value() : 0;
  return std::clamp(params.tolerance_share * lacking, root_params.tolerance,
                    std::max(params.most_tolerance, -params.share_of_least * least));
}

/// Pricing is exact after each so many rounds, in which the duals settle on what it has found.
void Root::harvest(const std::function<double()>& aim, double deadline) {
  constexpr RootParams::Harvesting params = root_params.harvesting;
  const Job& job = generation_.job();
  int harvests = 0;
  double before = 0;
  int since = 0;
  double began = 0;
  const auto is_late = [&] { return job.elapsed() + exact_seconds_ > deadline; };
  plan_ = {.tolerance = root_params.tolerance, .step_size = params.step.upper};
  iterate({}, [&](const Round& round) {
    if (plan_.effort == Effort::exact) {
      exact_seconds_ = job.elapsed() - began;
      since = 0;
      const double gain = round.bound - before;
      if ((++harvests > params.patience && gain < params.least_gain * (value() - before)) ||
          generation_.network().grid.proves(bound_, aim()) || is_late()) {
        return true;
      }
      before = round.bound;
    }
    began = job.elapsed();
    const bool exact = ++since > params.rounds || is_late();
    plan_.step_size = std::max(params.step.lower, params.step_decay * plan_.step_size);
    plan_.effort = exact ? Effort::exact : Effort::quick;
    plan_.tolerance = exact ? harvest_tolerance(round) : root_params.tolerance;
    return false;
  });
  plan_.effort = Effort::quick;
  plan_.tolerance = root_params.tolerance;
}

void Root::refine(double gap, double deadline, int level_cycles) {
  constexpr RootParams::Refining params = root_params.refining;
  const Network& network = generation_.network();
  const double all_but_met = params.infeasibility * static_cast<double>(network.rows.size());
  double before = value();
  bool rising = true;
  const auto plan_round = [&](int number) {
    const bool exact = number % params.cycle == 0;
    plan_ = {.effort = exact ? Effort::exact : Effort::thorough,
             .tolerance = params.tolerance,
             .step_size = exact && !rising ? params.exact_step : 1,
             .work = params.work,
             .momentum = rising ? full_momentum : 0};
  };
  plan_round(1);
  iterate({params.most_rounds, deadline}, [&](const Round& round) {
    if (round.number % params.cycle == 0) {
      const bool met = round.master.infeasibility < all_but_met;
      rising = !met && value() - std::exchange(before, value()) > params.least_rise * value();
      if ((met && value() - bound_ <= gap * bound_) || (!rising && --level_cycles == 0)) {
        return true;
      }
    }
    plan_round(round.number + 1);
    return false;
  });
  plan_ = {.tolerance = root_params.tolerance, .momentum = full_momentum};
  proving_rounds_ = 0;
}

/// Shorter steps shrink the errors in the duals, but would slow a value that is on its way up.
void Root::shorten_step(double aim) {
  constexpr RootParams::Proving params = root_params.proving;
  const ObjectiveGrid& grid = generation_.network().grid;
  const double room = value() - (grid.round_up(aim) - grid.step());
  const bool rising = 2 * rise() > std::max(room, root_params.trend_share * value());
  const double shortest =
      root_params.short_step *
      std::clamp(params.patient_rounds / ++proving_rounds_, params.least_share, 1.0);
  plan_.step_size =
      rising ? plan_.step_size : std::max(shortest, params.step_decay * plan_.step_size);
  plan_.momentum = rising ? full_momentum : 0;
}

/// Momentum for as long as the value rises and could prove more, and then ever shorter steps.
void Root::follow_slope(const Round& round, double least, double goal) {
  constexpr RootParams::ManyDuties params = root_params.many;
  const Network& network = generation_.network();
  const bool slope = round.master.infeasibility > params.slope_infeasibility * duties();
  const double top = std::min(goal, generation_.job().best().objective);
  const bool rising =
      slope && rise() > params.slope_rise * value() && !network.grid.proves(value(), top);
  const double wanted = rising ? std::max(plan_.step_size, params.step.upper)
                               : std::clamp(-params.step_a_reduced_cost * least / network.cost_unit,
                                            params.step.lower, params.step.upper);
  plan_.step_size = std::clamp(wanted, params.step_decay * plan_.step_size,
                               root_params.converging.step_growth * plan_.step_size);
  plan_.momentum = rising ? params.momentum : 0;
}

void Root::prove(double goal, double gap, double deadline, int most_rounds) {
  constexpr RootParams::Proving params = root_params.proving;
  const Network& network = generation_.network();
  const auto aim = [&] { return std::min(goal, value() * (1 - gap)); };
  const auto enough = [&](double bound) { return bound > 0 && network.grid.proves(bound, aim()); };
  if (enough(bound_)) {
    return;
  }
  if (is_paid_city(network)) {
    if (const Job& job = generation_.job(); exact_seconds_ < job.time_left()) {
      exact_seconds_ =
          exact_seconds_ > 0 ? exact_seconds_ : root_params.harvesting.first_guess * round_seconds_;
      climb(job.elapsed() +
                root_params.climbing.share_of_proof * (deadline - exact_seconds_ - job.elapsed()),
            most_rounds);
      harvest(aim, deadline);
    }
    return;
  }
  double surprise = params.least_surprise;
  double least = 0;
  int interval = params.least_interval;
  const int rarer = many_duties_ ? 2 : 1;
  int since_exact = 0;
  bool last = false;
  // Pricing is exact in the last round, when it is due, and when it is likely to be enough.
  const auto plan_round = [&](int number) {
    last = number >= most_rounds || generation_.job().elapsed() >= deadline;
    const LeastReducedCosts foreseen(network.rules.size(), surprise * least);
    const bool exact =
        last || ++since_exact >= interval * rarer ||
        (number > 1 && enough(dual_bound(restrictions_, generation_.master().duals(), foreseen)));
    plan_.effort = exact ? Effort::exact : Effort::thorough;
    if (many_duties_ && !last && plan_.momentum > 0) {  // Such duals would give a poor bound.
      plan_.effort =
          number % root_params.many.climbing_cycle == 0 ? Effort::thorough : Effort::quick;
      since_exact = 0;
    }
  };
  plan_.momentum = 0;
  plan_round(1);
  iterate({}, [&](const Round& round) {
    if (last) {
      return true;
    }
    if (plan_.effort == Effort::exact) {
      since_exact = 0;
      surprise = std::clamp(round.least_reduced_cost / std::min(least, -1e-9 * network.cost_unit),
                            params.least_surprise, params.most_surprise);
      interval = round.number > params.early_rounds && surprise < params.small_surprise
                     ? std::min(interval + 1, params.most_interval)
                     : params.least_interval;
    }
    least = plan_.effort == Effort::quick ? std::min(least, round.least_reduced_cost)
                                          : round.least_reduced_cost;
    many_duties_ ? follow_slope(round, least, goal) : shorten_step(aim());
    plan_round(round.number + 1);
    return enough(bound_);
  });
}

}  // namespace runcut
