#include "search/relaxation.hpp"

#include "search/convergence.hpp"

namespace runcut {
namespace {

constexpr double promised_gap = 1e-4;

/// The best bound and the latest weights from any master under one set of restrictions.
class Bracket {
 public:
  explicit Bracket(const Generation& generation)
      : job_(generation.job()),
        network_(generation.network()),
        global_(unrestricted(generation.restrictions())) {}

  /// Takes in what a round found, and says whether that settles it.
  bool take(const Relaxation& found) {
    known_.master = found.master;
    known_.prove(network_, found.bound);
    if (global_) {
      job_.raise_bound(network_, known_.bound);
    }
    return settled();
  }

  [[nodiscard]] bool within(double gap) const {
    return known_.master.value - known_.bound <= gap * known_.bound + 1e-7 * network_.cost_unit;
  }
  [[nodiscard]] bool settled() const { return known_.bound == unbounded || value().has_value(); }
  [[nodiscard]] std::optional<double> value() const {
    return known_.bound < unbounded && within(promised_gap) ? known_.attained() : std::nullopt;
  }

 private:
  Job& job_;
  const Network& network_;
  bool global_;
  Relaxation known_;
};

void finish_by_simplex(Generation& simplex, Bracket& bracket) {
  const auto enough = [&](const Relaxation& found) { return bracket.take(found); };
  const Relaxation last = converge(simplex, effort_for_bounds(simplex), enough);
  if (!enough(last)) {
    sharpen(simplex, last, enough);
  }
}

/// Proximal rounds, until the weights all but meet the rows and the bound all but meets their
/// value. While the value climbs to a peak, the duals get momentum and the rounds are not counted.
void refine(Generation& proximal, Bracket& bracket) {
  constexpr int most_proofs = 10;
  constexpr int most_climbs = 100;
  constexpr int rounds_a_proof = 4;
  const double near_enough = 2e-4 * static_cast<double>(proximal.network().rows.size());
  double value = unbounded;
  bool climbing = false;
  for (int proofs = 0, climbs = 0; proofs < most_proofs && !proximal.job().stopped();) {
    RoundPlan plan{.effort = Effort::thorough, .stride = 1, .tolerance = 1e-6, .work = 2};
    plan.momentum = climbing ? full_momentum : 0;
    for (int count = 1; count < rounds_a_proof && !proximal.job().stopped(); ++count) {
      proximal.round(plan);
    }
    plan.effort = Effort::exact;
    plan.stride = climbing ? 1 : 0.25;
    const Round round = proximal.round(plan);
    if (bracket.take({round.bound.value_or(0), round.master}) ||
        (bracket.within(0.8 * promised_gap) && round.master.shortfall < near_enough)) {
      return;
    }
    climbing = climbs < most_climbs && round.master.shortfall >= near_enough &&
               round.master.value - value > 0.2 * promised_gap * value;
    value = round.master.value;
    ++(climbing ? climbs : proofs);
  }
}

}  // namespace

std::optional<double> solve_relaxation(Generation& generation) {
  Bracket bracket(generation);
  if (generation.engines().master == Master::simplex) {
    finish_by_simplex(generation, bracket);
    return bracket.value();
  }
  // Among the many optimal duals the simplex method wanders for long, while proximal duals soon
  // give a bound. What it adds is weights that meet the rows, and one solve often finds those.
  constexpr int most_turns = 4;
  refine(generation, bracket);
  Generation plain = hand_to_simplex(generation, Stabilization::none);
  for (int turn = 0; turn < most_turns && !bracket.settled() && !plain.job().stopped(); ++turn) {
    const Round round = plain.round({});
    if (!bracket.take({.master = round.master})) {
      refine(generation, bracket);
      plain.master().adopt(generation.master().weights());
    }
  }
  if (!bracket.settled() && !plain.job().stopped()) {
    Generation boxed = hand_to_simplex(generation, Stabilization::box);
    boxed.master().adopt(plain.master().weights());
    finish_by_simplex(boxed, bracket);
  }
  return bracket.value();
}

}  // namespace runcut
