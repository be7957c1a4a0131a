#include "search/strategy.hpp"

#include <algorithm>

#include "model/tune.hpp"
#include "search/blocks.hpp"
#include "search/convergence.hpp"
#include "search/dive.hpp"
#include "search/exact.hpp"
#include "search/greedy.hpp"
#include "search/relaxation.hpp"
#include "search/repair.hpp"
#include "search/thesis_dive.hpp"

namespace runcut {
namespace {

/// Above this many trips the simplex master is too slow for the exact search to be worth a try.
constexpr std::size_t small_problem = 700;

/// The moment at which this share of the time that is left will have passed.
double after_share(const Job& job, double share) { return job.elapsed() + share * job.time_left(); }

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
    return bound() == unbounded || job_.stopped() ||
           job_.statistics().rounds >= plan_.most_rounds ||
           (best.found() ? network_.proves(bound(), best.objective)
                         : job_.elapsed() >= plan_.give_up_at);
  }

  void search_exactly(std::size_t most_nodes) {
    if (over()) {
      return;
    }
    job_.enter("exact search");
    const double deadline = job_.deadline();
    job_.stop_at(job_.best().found() ? deadline : std::min(deadline, plan_.give_up_at));
    searched_ = std::max(searched_, exact_search(generation_, most_nodes));
    job_.stop_at(deadline);
  }

  void run_thesis() {
    const std::optional<double> relaxation = solve_relaxation(generation_);
    if (relaxation && !over()) {
      job_.enter("dive");
      thesis_dive(generation_);
    }
    while (plan_.exact && !over() &&
           (asked_for_proof() || network_.trip_times.size() <= small_problem) &&
           exact_tries_++ < 2) {
      search_exactly(std::numeric_limits<std::size_t>::max());
    }
  }

  void run_proximal() {
    root_.converge(std::min(after_share(job_, 0.3), plan_.give_up_at));
    root_.prove(unbounded, TUNE("slack", 0.001), std::min(after_share(job_, 0.15), plan_.give_up_at));
    if (over()) {
      return;
    }
    job_.enter("dive");
    Repair repair(job_, base_, first_dive());
    const auto trips = network_.trip_times.size();
    // Repair gets twice as long each time, between tries at a better bound.
    for (std::size_t patience = 20 + trips * trips / 200, turn = 0; !over();
         patience *= 2, ++turn) {
      job_.enter("repair");
      for (std::size_t since = job_.statistics().rounds;
           !over() && job_.statistics().rounds < since + patience;) {
        if (repair.attempt(root_.snapshot(), root_.value()) &&
            job_.offer(network_, repair.runs())) {
          since = job_.statistics().rounds;
        }
      }
      if (!over() && turn < 2) {
        job_.enter("relaxation");
        root_.converge(after_share(job_, 0.1));
        root_.prove(unbounded, turn == 0 ? 2e-4 : 5e-5, after_share(job_, 0.1));
      }
      if (plan_.exact &&
          (asked_for_proof() || (trips <= small_problem && (turn >= 2 || trips < 100)))) {
        root_.resume();
        search_exactly(asked_for_proof() ? std::numeric_limits<std::size_t>::max()
                                         : std::size_t{200} << std::min<std::size_t>(2 * turn, 30));
      }
    }
  }

  /// Returns the runs to repair: the best schedule, else as much as the dive placed.
  std::vector<Run> first_dive() {
    const double ceiling =
        job_.best().found() ? job_.best().objective
                            : std::max(network_.round_up(root_.value()) + 1.1 * network_.cost_unit,
                                       1.05 * root_.value());
    // On a whole network a dive takes long, so the greedy search finishes what it has now and then.
    double next_stop = 0.75;
    const auto finish_greedily = [&](const Restrictions& restrictions) {
      if (network_.trip_times.size() > 4 * small_problem && restrictions.remaining() < next_stop &&
          base_.remaining() == 1 && unrestricted(base_)) {
        next_stop = 0.55 * restrictions.remaining();
        if (const auto blocks = best_blocks(network_, restrictions.fixed(), few_connections)) {
          job_.offer(network_, greedy_runs(network_, *blocks, restrictions.fixed()));
        }
      }
    };
    if (TUNE("thesisdive", 0) > 0) {
      thesis_dive(generation_);
      return job_.best().runs;
    }
    dive(generation_,
         {.ceiling = ceiling, .deadline = after_share(job_, 0.85), .on_step = finish_greedily});
    const std::vector<Run>& placed = generation_.restrictions().fixed();
    job_.offer(network_, placed);
    if (!job_.best().found()) {
      return placed;
    }
    // A schedule to start from may lie outside the restrictions, and must list fixed runs first.
    std::vector<Run> runs = base_.fixed();
    for (const Run& run : job_.best().runs) {
      if (base_.allows(run)) {
        runs.push_back(run);
      }
    }
    return runs;
  }

  Job& job_;
  const Restrictions& base_;
  const Network& network_;
  const SearchPlan& plan_;
  Generation generation_;
  Root root_;
  double searched_ = 0;  ///< The exact search's bound.
  int exact_tries_ = 0;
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
