#include "search/relaxation/linear_relaxation.hpp"

#include <algorithm>

#include "search/relaxation/convergence.hpp"

namespace runcut {
namespace {

constexpr double promised_gap = 1e-4;
constexpr double refined_gap = 0.8 * promised_gap;  ///< Leaves room for the value's own error.
constexpr int refine_cycles = 10;                   ///< See Root::refine.
constexpr int most_turns = 4;                       ///< Of the two masters, before a box is used.

/// The best bound and the latest weights from any master under one set of restrictions.
class Bracket {
 public:
  explicit Bracket(const Network& network) : cost_unit_(network.cost_unit) {}

  /// Takes in what a round found, and says whether that closes the bracket.
  bool take(const Round& round) {
    master_ = round.master;
    bound_ = std::max(bound_, round.bound);
    return closed();
  }

  [[nodiscard]] bool closed() const { return bound_ == unbounded || value().has_value(); }
  [[nodiscard]] std::optional<double> value() const {
    const bool near = master_.value - bound_ <= promised_gap * bound_ + 1e-7 * cost_unit_;
    return master_.exact && bound_ < unbounded && near ? std::optional(master_.value)
                                                       : std::nullopt;
  }

 private:
  double cost_unit_;
  double bound_ = 0;
  MasterState master_;
};

void close_by_simplex(ColumnGeneration& simplex, Bracket& bracket) {
  const auto enough = [&](const Round& round) { return bracket.take(round); };
  if (!enough(converge(simplex, effort_for_bounds(simplex), Effort::exact, enough))) {
    converge(simplex, Effort::precise, Effort::precise, enough);
  }
}

}  // namespace

std::optional<double> solve_relaxation(ColumnGeneration& simplex) {
  assert(simplex.engines().master == Master::simplex);
  Bracket bracket(simplex.network());
  close_by_simplex(simplex, bracket);
  return bracket.value();
}

/// Among the many optimal duals the simplex method wanders for long, while proximal duals soon give
/// a bound. What it adds is weights that meet the rows, and one solve often finds those.
std::optional<double> solve_relaxation(Root& root) {
  ColumnGeneration& proximal = root.generation();
  const Job& job = proximal.job();
  Bracket bracket(proximal.network());
  const auto refine = [&] {
    root.refine(refined_gap, unbounded, refine_cycles);
    bracket.take({.bound = root.bound()});
  };
  refine();
  ColumnGeneration plain = hand_to_simplex(proximal, Stabilization::none);
  for (int turn = 0; turn < most_turns && !bracket.closed() && !job.stopped(); ++turn) {
    if (!bracket.take(plain.iterate({}, {.most_rounds = 1}))) {
      refine();
      plain.master().adopt(proximal.master().weights());
    }
  }
  if (!bracket.closed() && !job.stopped()) {
    ColumnGeneration boxed = hand_to_simplex(proximal, Stabilization::box);
    boxed.master().adopt(plain.master().weights());
    close_by_simplex(boxed, bracket);
  }
  return bracket.value();
}

}  // namespace runcut
