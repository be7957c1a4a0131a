#include "search/root.hpp"

#include <algorithm>
#include <cmath>

#include "master/dual_bound.hpp"
#include "search/convergence.hpp"

namespace runcut {
namespace {

constexpr std::size_t trend_rounds = 5;
constexpr double short_stride = 0.1;
constexpr double long_stride = 4;

/// In duties. Past this the pricer cannot keep up with duals that move at full speed.
constexpr double large_problem = 120;

}  // namespace

Root::Root(Generation& generation, bool own_prices)
    : generation_(generation),
      restrictions_(generation.restrictions()),
      global_(own_prices && unrestricted(restrictions_)),
      stride_(short_stride) {}

void Root::resume() {
  if (!(generation_.restrictions() == restrictions_)) {
    generation_.restrict_to(restrictions_);
    snapshot_.restore(generation_);
  }
}

Round Root::step(Effort effort) {
  const Network& network = generation_.network();
  const Round round = generation_.round(
      {.effort = effort, .stride = stride_, .tolerance = 1e-5, .momentum = momentum_});
  values_.push_back(round.master.value);
  if (round.bound) {
    Relaxation known{.bound = bound_};
    known.prove(network, *round.bound);
    bound_ = known.bound;
    if (global_) {
      generation_.job().raise_bound(network, bound_);
    }
  }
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
  return values_.size() <= trend_rounds
             ? 0
             : values_.back() - values_[values_.size() - 1 - trend_rounds];
}

/// Long strides mend the weights and short ones the duals, so the stride follows whichever is
/// further out. Where no columns can meet the rows it grows without end, and soon shows that.
void Root::balance_stride(double shortfall, double worst, bool overdue) {
  constexpr double growth = 1.15;
  const double duties = std::max(10.0, value() / generation_.network().cost_unit);
  const bool falling = values_.size() <= trend_rounds || rise() < -0.001 * value();
  const double restraint = falling ? std::min(1.0, large_problem / duties) : 1;
  const double misfit = restraint * shortfall / duties;
  const bool starved = overdue && worst < 0.2 * misfit && shortfall > 0.2;
  if (worst > std::min(2 * misfit, std::max(1.0, stride_))) {
    stride_ = std::max(short_stride, stride_ / growth);
  } else if (worst < misfit) {
    stride_ =
        starved ? stride_ * growth : std::max(stride_, std::min(long_stride, stride_ * growth));
  }
  momentum_ = restraint < 1 ? 0 : full_momentum;
}

void Root::converge(double deadline, int most_rounds) {
  constexpr int usual_rounds = 60;
  const Network& network = generation_.network();
  const Job& job = generation_.job();
  resume();
  for (int count = 0;
       count < most_rounds && bound_ < unbounded && !job.stopped() && job.elapsed() < deadline;
       ++count) {
    const Round round = step(value() > 2 * network.dearest ? Effort::exact : Effort::quick);
    const double worst = -round.least_reduced_cost / network.cost_unit;
    const double duties = std::max(10.0, value() / network.cost_unit);
    if (trend() < 0.002 * duties * network.cost_unit && round.master.shortfall < 0.06 * duties &&
        worst < 0.15) {
      break;
    }
    balance_stride(round.master.shortfall, worst, count > usual_rounds);
  }
  snapshot_ = Snapshot(generation_.master());
}

void Root::climb(double deadline) {
  constexpr std::size_t most_rounds = 400;
  constexpr double least_rise = 2e-5;
  const Job& job = generation_.job();
  resume();
  stride_ = 1;
  momentum_ = full_momentum;
  for (std::size_t count = 0; count < most_rounds && !job.stopped() && job.elapsed() < deadline &&
                              (count < 3 * trend_rounds || rise() > least_rise * value());
       ++count) {
    step(Effort::thorough);
  }
  proving_rounds_ = 0;
  snapshot_ = Snapshot(generation_.master());
}

/// Shorter strides shrink the errors in the duals, but would slow a value that is on its way up.
void Root::shorten_stride(double aim) {
  const Network& network = generation_.network();
  const double room = value() - (network.grid.round_up(aim) - network.grid.step());
  const bool rising = rise() > 0.5 * std::max(room, 0.001 * value());
  const double shortest = short_stride * std::clamp(30.0 / ++proving_rounds_, 0.2, 1.0);
  stride_ = rising ? stride_ : std::max(shortest, 0.7 * stride_);
  momentum_ = rising ? full_momentum : 0;
}

void Root::prove(double goal, double slack, double deadline, int most_rounds) {
  const Network& network = generation_.network();
  const Job& job = generation_.job();
  resume();
  momentum_ = 0;
  const auto aim = [&] { return std::min(goal, value() * (1 - slack)); };
  const auto enough = [&](double bound) { return bound > 0 && network.grid.proves(bound, aim()); };
  // Exact pricing is dear. It comes when it is likely to be enough, and every few rounds for the
  // duties that only it finds. `surprise` is its least reduced cost over that of the round before.
  double surprise = 1.2;
  double least = 0;
  int interval = 3;
  int since_exact = 0;
  for (int count = 1; bound_ < unbounded && !job.stopped() && !enough(bound_); ++count) {
    const bool last = count >= most_rounds || job.elapsed() >= deadline;
    const std::vector<double> foreseen(network.rules.size(), surprise * least);
    const bool exact =
        last || ++since_exact >= interval ||
        (count > 1 && enough(dual_bound(restrictions_, generation_.master().duals(), foreseen)));
    const Round round = step(exact ? Effort::exact : Effort::thorough);
    if (last) {
      break;
    }
    if (exact) {
      since_exact = 0;
      surprise = std::clamp(round.least_reduced_cost / std::min(least, -1e-9), 1.2, 3.0);
      interval = count > 12 && surprise < 2 ? std::min(interval + 1, 8) : 3;
    }
    least = round.least_reduced_cost;
    shorten_stride(aim());
  }
  snapshot_ = Snapshot(generation_.master());
}

}  // namespace runcut
