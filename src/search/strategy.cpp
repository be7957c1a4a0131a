#include "search/strategy.hpp"

#include <algorithm>

#include "search/convergence.hpp"
#include "search/exact.hpp"
#include "search/first_dive.hpp"
#include "search/relaxation.hpp"
#include "search/repair.hpp"
#include "search/root.hpp"
#include "search/thesis_dive.hpp"

namespace runcut {
namespace {

/// As a share of the relaxation: nearer than this, the proximal master cannot tell its value.
constexpr double finest_slack = 1e-4;

class Strategy {
 public:
  Strategy(Job& job, const Restrictions& base, const SearchPlan& plan)
      : job_(job),
        base_(base),
        network_(base.network()),
        plan_(plan),
        generation_(job, Engines::of(job), base),
        root_(generation_) {
    generation_.seed(plan.seeds);
  }

  double run() {
    if (job_.best().found() && network_.grid.proves(bound(), job_.best().objective)) {
      return bound();
    }
    job_.enter("relaxation");
    if (generation_.engines().master == Master::simplex) {
      run_thesis();
    } else {
      run_proximal();
    }
    return bound();
  }

 private:
  [[nodiscard]] double bound() const { return std::max({job_.bound(), root_.bound(), searched_}); }
  [[nodiscard]] bool asked_for_proof() const { return job_.options().search == Search::exact; }
  [[nodiscard]] bool over() const {
    const Solution& best = job_.best();
    return bound() == unbounded || exhausted_ || job_.stopped() ||
           job_.statistics().rounds >= plan_.most_rounds ||
           (best.found() ? (plan_.enough && plan_.enough(best)) ||
                               network_.grid.proves(bound(), best.objective)
                         : job_.elapsed() >= plan_.give_up_at);
  }

  void search_exactly(std::size_t most_nodes) {
    if (over()) {
      return;
    }
    job_.enter("exact search");
    const double deadline = job_.deadline();
    job_.stop_at(job_.best().found() ? deadline : std::min(deadline, plan_.give_up_at));
    const ExactResult result = exact_search(generation_, most_nodes);
    searched_ = std::max(searched_, result.bound);
    exhausted_ = result.exhausted;
    job_.stop_at(deadline);
  }

  void run_thesis() {
    const std::optional<double> relaxation = solve_relaxation(generation_);
    if (relaxation && !over()) {
      job_.enter("dive");
      thesis_dive(generation_);
    }
    while (plan_.exact && !over() && (asked_for_proof() || is_small(network_)) &&
           exact_tries_++ < 2) {
      search_exactly(std::numeric_limits<std::size_t>::max());
    }
  }

  void relax_for_dive() {
    constexpr std::size_t most_root_rounds = 400;

    root_.converge(std::min(job_.after_share(0.3), plan_.give_up_at),
                   static_cast<int>(std::min(most_root_rounds, plan_.most_rounds / 3)));
    if (plan_.bound_first) {
      const double before_dive = job_.deadline() - dive_rounds * generation_.round_seconds();
      root_.prove(unbounded, 0.005,
                  std::min({job_.after_share(0.2), before_dive, plan_.give_up_at}));
    }
  }

  void run_proximal() {
    relax_for_dive();
    if (over()) {
      return;
    }
    job_.enter("dive");
    Repair repair(job_, base_, first_dive(generation_, root_, base_, plan_.bound_first, [this] {
                    return over();
                  }));
    const std::size_t trips = network_.trip_times.size();
    while (!over()) {
      const std::size_t doubling = std::size_t{1} << std::min(stalled_repairs_, 12);
      if (bound_lags() && stalled_proofs_ < 2) {
        improve_bound();
        continue;
      }
      repair_for(repair, std::min<std::size_t>(20 + trips / 2, 400) * doubling);
      // A gap that repair cannot close may be a peak whose duals had not yet risen.
      if (!over() && stalled_repairs_ == 1) {
        job_.enter("relaxation");
        const double before = root_.value();
        root_.converge(job_.after_share(0.1));
        root_.climb(job_.after_share(0.1));
        stalled_proofs_ = root_.value() > before * (1 + finest_slack) ? 0 : stalled_proofs_;
      }
      if (plan_.exact &&
          (asked_for_proof() || (is_small(network_) && (stalled_repairs_ >= 4 || trips < 100)))) {
        root_.resume();
        search_exactly(asked_for_proof() ? std::numeric_limits<std::size_t>::max() : 50 * doubling);
      }
    }
  }

  /// Whether more of the gap lies under the relaxation's value than over it.
  [[nodiscard]] bool bound_lags() const {
    const double within_reach = network_.grid.round_up(root_.value() * (1 - finest_slack));
    const double over_it = job_.best().objective - within_reach;
    return !network_.grid.proves(bound(), within_reach) &&
           (within_reach - bound() >= 0.5 * over_it || stalled_repairs_ > 0);
  }

  void improve_bound() {
    job_.enter("relaxation");
    const double before = root_.bound();
    // A quarter of the way is left for a later turn, unless the bound would then stay as it is.
    const double aim = root_.value() - 0.25 * (root_.value() - before);
    const double slack = network_.grid.proves(bound(), aim) ? 0 : 1 - aim / root_.value();
    root_.prove(job_.best().objective, std::max(finest_slack, slack), job_.after_share(0.9), 100);
    stalled_proofs_ =
        root_.bound() - before > 0.1 * (root_.value() - before) ? 0 : stalled_proofs_ + 1;
  }

  /// Until it has gone so many rounds with no gain, or the bound deserves the time more.
  void repair_for(Repair& repair, std::size_t patience) {
    job_.enter("repair");
    const double before = job_.best().objective;
    for (std::size_t since = job_.statistics().rounds;
         !over() && job_.statistics().rounds < since + patience;) {
      if (repair.attempt(root_.snapshot(), root_.value()) && job_.offer(network_, repair.runs())) {
        since = job_.statistics().rounds;
        if (stalled_proofs_ == 0 && bound_lags()) {
          break;
        }
      }
    }
    stalled_repairs_ = job_.best().objective < before ? 0 : stalled_repairs_ + 1;
    stalled_proofs_ -= stalled_proofs_ > 0 && stalled_repairs_ > 1 ? 1 : 0;
  }

  Job& job_;
  const Restrictions& base_;
  const Network& network_;
  const SearchPlan& plan_;
  Generation generation_;
  Root root_;
  double searched_ = 0;  ///< The exact search's bound.
  bool exhausted_ = false;
  int exact_tries_ = 0;
  int stalled_proofs_ = 0;  ///< Turns in a row that gained little or nothing.
  int stalled_repairs_ = 0;
};

}  // namespace

double search(Job& job, const Restrictions& base, const SearchPlan& plan) {
  return base.complete() ? 0 : Strategy(job, base, plan).run();
}

std::optional<double> relax(Job& job, const Network& network, std::span<const Run> seeds,
                            bool closely, double deadline) {
  job.enter("relaxation");
  Generation generation(job, Engines::of(job), Restrictions(network));
  generation.seed(seeds);
  if (generation.engines().master == Master::proximal) {
    Root root(generation);
    root.converge(job.elapsed() + 0.7 * (deadline - job.elapsed()));
    root.prove(unbounded, closely ? 2e-4 : 1e-3, job.elapsed() + 0.7 * (deadline - job.elapsed()));
    if (!closely || root.bound() == unbounded) {
      return std::nullopt;
    }
  }
  return solve_relaxation(generation);
}

}  // namespace runcut
