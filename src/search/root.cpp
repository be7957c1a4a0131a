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
  const Round round = generation_.round({.effort = effort,
                                         .stride = stride_,
                                         .tolerance = 1e-5,
                                         .work = effort == Effort::quick ? TUNE("rwork", 1) : TUNE("pwork", 1), .momentum = momentum_});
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

double Root::rise() const {
  return values_.size() <= trend_rounds ? 0 : values_.back() - values_[values_.size() - 1 - trend_rounds];
}

void Root::converge(double deadline, int most_rounds) {
  const Network& network = generation_.network();
  const Job& job = generation_.job(); resume(); for (int count = 0;
       count < most_rounds && bound_ < unbounded && !job.stopped() && job.elapsed() < deadline;
       ++count) {
    const Round round = step(value() > 2 * network.dearest ? Effort::exact : Effort::quick);
    const bool falling = values_.size() <= trend_rounds || rise() < -TUNE("falling", 0.001) * value();
 momentum_ = falling && value() > TUNE("mref", 120) * network.cost_unit ? 0 : TUNE("drift", 0.7);
 const double worst = -round.least_reduced_cost / network.cost_unit;
    const double duties = std::max(10.0, value() / network.cost_unit);
    if (trend() < TUNE("trend", 0.002) * duties * network.cost_unit &&
        round.master.shortfall < TUNE("rshort", 0.06) * duties && worst < TUNE("rworst", 0.15)) {
      break;
    }
    // Long strides mend the weights and short ones the duals, so the stride follows whichever is further out. Where no
    // columns can meet the rows it grows without end, and soon shows that.
    const double misfit = TUNE("ratio", 1) * (falling ? std::min(1.0, TUNE("rref", 120) / duties) : 1) * round.master.shortfall / duties;
    const double longest = count > 60 && worst < 0.2 * misfit && round.master.shortfall > 0.2 ? unbounded : TUNE("smax", 4);
    if (worst < misfit && worst < std::max(1.0, stride_)) {
      stride_ = std::max(stride_, std::min(longest, stride_ * TUNE("grow", 1.15)));
    } else if (worst > TUNE("band", 2) * misfit || worst > std::max(1.0, stride_)) {
      stride_ = std::max(TUNE("smin", 0.1), stride_ / TUNE("grow", 1.15));
    }
}
  snapshot_ = Snapshot(generation_.master());
}

void Root::prove(double goal, double slack, double deadline, int most_rounds) {
  const Network& network = generation_.network();
  const Job& job = generation_.job();
  resume();
  momentum_ = 0;
  const auto aim = [&] { return std::min(goal, value() * (1 - slack)); };
  // What exact pricing finds, as a multiple of what the search before it found.
  double surprise = 1.2;
  double worst = -unbounded;
  int interval = 3;
  int since_exact = 0;
  for (int count = 1; bound_ < unbounded && !job.stopped() && !(bound_ > 0 && network.proves(bound_, aim())); ++count) {
    const bool last = count >= most_rounds || job.elapsed() >= deadline;
    const std::vector<double> least(network.rules.size(), surprise * worst);
    const bool exact = last || ++since_exact >= interval ||
        (count > 1 && network.proves(dual_bound(restrictions_, generation_.master().duals(), least), aim()));
    const Round round = step(exact ? Effort::exact : count > TUNE("pquick", 1000) && since_exact + 1 < interval ? Effort::quick : Effort::thorough);
    if (last) {
      break;
    }
    if (exact) {
      since_exact = 0;
      surprise = std::clamp(round.least_reduced_cost / std::min(worst, -1e-9), 1.2, 3.0);
      interval = count > 12 && surprise < TUNE("surprise", 2) ? std::min(interval + 1, 8) : 3;
    }
    worst = round.least_reduced_cost;
    // Shorter strides shrink the errors in the duals, but slow the value on its way up.
    const double room = value() - (network.round_up(aim()) - network.cost_step);
    const bool rising = rise() > TUNE("room", 0.5) * std::max(room, 0.001 * value());
    const double shortest = std::max(TUNE("floor2", 0.02), TUNE("floor", 0.1) * std::min(1.0, TUNE("floorat", 30) / ++proving_rounds_));
    stride_ = rising ? stride_ : std::max(shortest, stride_ * TUNE("shrink", 0.7));
    momentum_ = rising  ? TUNE("drift", 0.7) : 0;
  }
  snapshot_ = Snapshot(generation_.master());
}

}  // namespace runcut
