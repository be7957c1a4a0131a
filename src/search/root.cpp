#include "search/root.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "master/dual_bound.hpp"
#include "model/tune.hpp"
#include "search/convergence.hpp"

namespace runcut {
namespace {

constexpr std::size_t trend_rounds = 5;

}  // namespace

Snapshot::Snapshot(const RestrictedMaster& master)
    : duals(master.duals().begin(), master.duals().end()) {
  for (const auto& [column, weight] : master.weights()) {
    columns.push_back(*column);
    weights.push_back(weight);
  }
}

void Snapshot::restore(Generation& generation) const {
  std::vector<Weighted> allowed;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (generation.restrictions().allows(columns[index].run)) {
      allowed.push_back({&columns[index], weights[index]});
    }
  }
  generation.master().adopt(allowed);
  generation.master().suggest(duals);
}

Root::Root(Generation& generation)
    : generation_(generation),
      restrictions_(generation.restrictions()),
      global_(unrestricted(restrictions_)),
      stride_(TUNE("s0", 0.1)) {}

void Root::resume() {
  if (!(generation_.restrictions() == restrictions_)) {
    generation_.restrict_to(restrictions_);
    snapshot_.restore(generation_);
  }
}

Round Root::step(Effort effort) {
  const Network& network = generation_.network();
  const Round round = generation_.round(
      {.effort = effort, .stride = stride_, .tolerance = 1e-5, .work = effort == Effort::quick ? 1 : TUNE("pwork", 1)});
  values_.push_back(round.master.value);
  if (round.bound) {
    Relaxation known{.bound = bound_};
    known.prove(network, *round.bound);
    bound_ = known.bound;
    if (global_) {
      generation_.job().raise_bound(network, bound_);
    }
  }
  if (TUNE("log", 0) > 0 && (round.bound || values_.size() % 10 == 0))
    std::fprintf(stderr,
                 "root %zu e%d stride %.3f val %.3f short %.2f rc %.4f bound %.3f added %zu t %.2f "
                 "cpu %.2f\n",
                 values_.size(), int(effort), stride_, round.master.value, round.master.shortfall,
                 round.least_reduced_cost / network.cost_unit, bound_, round.added,
                 generation_.job().elapsed(), double(clock()) * 1e-6);
  return round;
}

double Root::trend() const {
  if (values_.size() <= trend_rounds) {
    return unbounded;
  }
  const auto [least, most] = std::ranges::minmax(std::span(values_).last(trend_rounds + 1));
  return most - least;
}

void Root::converge(double deadline) {
  constexpr int most_rounds = 400;
  const Network& network = generation_.network();
  const Job& job = generation_.job();
  resume();
  for (int count = 0;
       count < most_rounds && bound_ < unbounded && !job.stopped() && job.elapsed() < deadline;
       ++count) {
    const Round round = step(value() > 2 * network.dearest ? Effort::exact : Effort::quick);
    const double worst = -round.least_reduced_cost / network.cost_unit;
    const double duties = std::max(10.0, value() / network.cost_unit);
    if (trend() < TUNE("trend", 0.002) * duties * network.cost_unit &&
        round.master.shortfall < TUNE("rshort", 0.15) * duties && worst < TUNE("rworst", 0.15)) {
      break;
    }
    // Duals that outrun the columns pile onto a few trips, which then fill every new column. But
    // where no columns can meet the rows, only long strides show it soon.
    const bool starved = count > 60 && worst < 0.2 * stride_ && round.master.shortfall > 0.2;
    stride_ = worst > TUNE("trust", 1) * std::max(1.0, stride_) ? std::max(0.02, stride_ / 1.15)
              : starved
                  ? stride_ * 1.15
                  : std::max(stride_, std::min(TUNE("smax", 1), stride_ * TUNE("grow", 1.15)));
  }
  snapshot_ = Snapshot(generation_.master());
}

void Root::prove(double goal, double slack, double deadline) {
  constexpr int most_rounds = 150;
  const Network& network = generation_.network();
  const Job& job = generation_.job();
  resume();
  const auto enough = [&](double bound) { return network.proves(bound, std::min(goal, value() * (1 - slack))); };
  // What exact pricing finds, as a multiple of what the search before it found.
  double surprise = 1.2;
  double worst = -unbounded;
  int since_exact = 0;
  for (int count = 0; bound_ < unbounded && !job.stopped() && !(bound_ > 0 && enough(bound_));
       ++count) {
    const bool last = count >= most_rounds || job.elapsed() >= deadline;
    const std::vector<double> least(network.rules.size(), surprise * worst);
    const bool exact =
        last || ++since_exact > TUNE("exactevery", 2) ||
        (count > 0 && enough(dual_bound(restrictions_, generation_.master().duals(), least)));
    const Round round = step(exact                       ? Effort::exact
                             : count < TUNE("pquick", 0) ? Effort::quick
                                                         : Effort::thorough);
    if (last) {
      break;
    }
    if (exact) {
      since_exact = 0;
      surprise = std::clamp(round.least_reduced_cost / std::min(worst, -1e-9), 1.2, 3.0);
    }
    worst = round.least_reduced_cost;
    // Shorter strides shrink the errors in the duals, once the value has no more to gain.
    const double room = value() - (network.round_up(std::min(goal, value() * (1 - slack))) - network.cost_step);
    stride_ = trend() < TUNE("room", 0.5) * std::max(room, slack * value())
                  ? std::max((count < 40 ? 0.2 : 0.03), stride_ * TUNE("shrink", 0.85))
                  : stride_;
  }
  snapshot_ = Snapshot(generation_.master());
}

}  // namespace runcut
