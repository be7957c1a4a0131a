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
/// value.
void refine(Generation& proximal, Bracket& bracket) {
  constexpr int most_rounds = 40;
  const double near_enough = 2e-4 * static_cast<double>(proximal.network().rows.size());
  for (int count = 0; count < most_rounds && !proximal.job().stopped(); ++count) {
    const bool proving = count % 4 == 3;
    const Round round = proximal.round({.effort = proving ? Effort::exact : Effort::thorough,
                                        .stride = proving ? 0.25 : 1,
                                        .tolerance = 1e-6,
                                        .work = 2});
    if (bracket.take({round.bound.value_or(0), round.master}) ||
        (proving && bracket.within(0.8 * promised_gap) && round.master.shortfall < near_enough)) {
      return;
    }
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
