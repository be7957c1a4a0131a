#include "search/strategy.hpp"

#include <algorithm>
#include <array>

#include "master/first_bound.hpp"
#include "master/proximal/first_duals.hpp"
#include "search/bound_or_repair.hpp"
#include "search/construct/first_dive.hpp"
#include "search/construct/thesis_dive.hpp"
#include "search/exact/branch_and_price.hpp"
#include "search/improve/repair.hpp"
#include "search/improve/restart.hpp"
#include "search/relaxation/linear_relaxation.hpp"
#include "search/relaxation/reoptimize.hpp"

namespace runcut {
namespace {

/// Shares are of the time that is left, and gaps are shares of the relaxation's value.
struct StrategyParams {
  /// The time to find the peak grows far faster than the trips. It gets the more of these two.
  double peak_seconds = 2;
  double peak_share = 0.03;

  std::size_t early_trips = 2000;  ///< With more, there is an early dive.
  double early_root_share = 0.17;  ///< Under narrow rules, where there may be no schedule yet.
  int narrow_root_rounds = 20;
  int early_root_rounds = 14;
  double early_dive_rounds = 30;
  double leisure_rounds = 250;  ///< Under other rules there must be time for so many.

  double root_share = 0.3;
  double first_bound_share = 0.2;
  double first_bound_gap = 0.005;

  /// On a large network. Each further dive takes more care, if there is time for so many.
  double most_care = 2;
  double dives_left = 1.7;
  /// So many come before repair, and one more after each turn of it that gains nothing.
  int first_dives = 2;
  int coarse_dives = 4;
  std::array<std::size_t, 4> last_duties{16, 22, 30, 42};

  double proof_share = 0.9;
  int proof_rounds = 100;
  double left_for_later = 0.25;  ///< Of the way to the relaxation, that one turn of proving leaves.

  /// A turn of repair ends after so many rounds with no gain: these, one for every two trips, and
  /// at most the second.
  std::size_t least_patience = 20;
  std::size_t most_patience = 400;

  std::size_t restarts = 2;  ///< After repair has stalled. They double with each further stall.
  std::size_t restart_patience = 2;  ///< Times the usual.

  double refine_share = 0.1;
  int refine_level_cycles = 3;  ///< See Root::refine.

  /// The exact search gets so many nodes once repair has stalled so often, or at once with fewer
  /// trips than `tiny_problem`.
  std::size_t exact_nodes = 50;
  int stalls_before_exact = 4;
  std::size_t tiny_problem = 100;

  /// See is_paid_city.
  struct PaidCity {
    /// Its first dive is the early one. It comes after a climb of at most so many rounds and this
    /// share, and takes less care.
    int first_rounds = 50;
    double first_share = 0.15;
    double first_care = 0.7;
    /// With no time left for so many rounds, the bound comes before the last duties are redone.
    double rounds_to_redo = 150;
    /// A turn of proving goes on until the gap below the relaxation is this share of that above.
    double gap_below = 0.15;
    std::size_t patience = 8000;
  } paid;

  // For a bound alone.
  double relax_share = 0.7;
  double close_gap = 2e-4;
  double rough_gap = 1e-3;
};
constexpr StrategyParams strategy;

constexpr std::size_t no_node_limit = std::numeric_limits<std::size_t>::max();

class Strategy {
 public:
  Strategy(Job& job, const Restrictions& base, const SearchPlan& plan)
      : job_(job),
        base_(base),
        network_(base.network()),
        plan_(plan),
        generation_(job, Engines::of(job), base),
        root_(generation_),
        choice_(network_.grid) {
    assert(&network_ == &job.network());
    generation_.seed(plan.seeds);
    if (plan.duals != nullptr) {
      generation_.master().suggest(*plan.duals);
    } else if (network_.bus_costs().lower > 0 && !is_small(network_) && !job.stopped()) {
      const double deadline =
          job.elapsed() + std::max(strategy.peak_seconds, strategy.peak_share * job.time_left());
      const auto is_late = [&] { return job.stopped() || job.elapsed() > deadline; };
      if (const auto peak = find_peak(network_, job.threads(), is_late)) {
        job.raise_bound({Restrictions(network_), first_bound(network_, peak->buses)});
        generation_.master().suggest(first_duals(network_, *peak));
      }
    }
  }

  double run() {
    if (!job_.at_goal()) {
      generation_.engines().master == Master::simplex ? run_thesis() : run_proximal();
    }
    if (root_.value() > 0) {
      job_.keep_duals(base_, root_.warm_start().duals());
    }
    return bound();
  }

 private:
  void run_proximal() {
    dive_early();
    if (!over()) {
      relax_for_dive();
    }
    if (over()) {
      return;
    }
    dive_from_root();
    while (!over()) {
      if (plan_.proves && choice_.prefers_bound(gap())) {
        raise_bound();
      } else if (another_dive_is_due()) {
        dive_from_root();
      } else {
        const std::size_t persistence = choice_.persistence();
        repair_schedule(persistence);
        refine_relaxation();
        restart_small_problem(persistence);
        branch_on_small_problem(persistence);
      }
    }
  }

  /// Chapter 4 of the thesis. A second search starts from the first one's bound and schedule.
  void run_thesis() {
    job_.enter("relaxation");
    if (solve_relaxation(generation_) && !over()) {
      job_.enter("dive");
      thesis_dive(generation_);
    }
    for (int tries = 0; tries < 2 && (asked_for_proof() || is_small(network_)); ++tries) {
      search_exactly(no_node_limit);
    }
  }

  /// On a large network, so that there is a fair schedule long before the relaxation is known. With
  /// a legal one in hand and little time, the dive from the root comes soon enough.
  void dive_early() {
    if (network_.trips <= strategy.early_trips || !network_.has_drivers || paid_city_) {
      return;
    }
    job_.enter("relaxation");
    root_.converge(job_.after_share(narrow_ ? strategy.early_root_share : strategy.root_share),
                   narrow_ ? strategy.narrow_root_rounds : strategy.early_root_rounds);
    if (!over() &&
        (narrow_ || job_.time_left() > strategy.leisure_rounds * generation_.round_seconds())) {
      early_dive(root_, narrow_, strategy.early_dive_rounds, [this] { return over(); });
    }
  }

  void relax_for_dive() {
    job_.enter("relaxation");
    root_.converge(std::min(job_.after_share(strategy.root_share), plan_.give_up_at),
                   root_rounds());
    const double before_dive = job_.deadline() - dive_rounds * generation_.round_seconds();
    if (plan_.proves && plan_.bound_first && !has_many_duties(network_)) {
      root_.prove(
          unbounded, strategy.first_bound_gap,
          std::min({job_.after_share(strategy.first_bound_share), before_dive, plan_.give_up_at}));
    }
  }

  /// Repair goes on from the best schedule, else from as much as the dive placed.
  void dive_from_root() {
    if (paid_city_) {
      job_.enter("relaxation");
      const bool first = dives_ == 0;
      root_.climb(
          std::min(job_.after_share(first ? strategy.paid.first_share : strategy.root_share),
                   plan_.give_up_at),
          std::min(root_rounds(), first ? strategy.paid.first_rounds : no_limit));
    } else if (first_root_) {
      first_root_->restore();
    } else if (has_many_duties(network_)) {
      first_root_.emplace(root_);
    }
    const double round_seconds = generation_.round_seconds();
    const double began = job_.elapsed();
    const double before = job_.best().objective;
    const double care = next_care();
    ++dives_;
    std::vector<DutyPath> duties = first_dive(first_root_ ? *first_root_ : root_, narrow_,
                                              plan_.bound_first, care, [this] { return over(); });
    dive_seconds_ = (job_.elapsed() - began) / care;
    if (!paid_city_ || job_.time_left() > strategy.paid.rounds_to_redo * round_seconds) {
      redo_last_duties(duties);
    }
    if (!repair_ || job_.best().objective < before) {
      repair_.emplace(job_, base_, job_.best().found() ? job_.best().duties : duties);
    }
  }

  /// On a large network repair mends slowly what a dive has lost early.
  [[nodiscard]] bool another_dive_is_due() const {
    return has_many_duties(network_) && plan_.bound_first &&
           dives_ < (network_.has_coarse_costs() ? strategy.coarse_dives : strategy.first_dives) +
                        choice_.stalled_repairs() &&
           job_.time_left() > strategy.dives_left * dive_seconds_ * next_care();
  }

  [[nodiscard]] double next_care() const {
    return paid_city_ && dives_ == 0 ? strategy.paid.first_care
                                     : std::min(strategy.most_care, 1.0 + dives_);
  }

  /// A dive loses most in its last steps, which take the least time.
  void redo_last_duties(std::span<const DutyPath> duties) {
    if (!has_many_duties(network_) || !network_.objective(duties)) {
      return;
    }
    job_.enter("repair");
    Repair repair(job_, base_, duties);
    repair.start_from(root_.warm_start());
    const double aim = network_.grid.round_up(root_.value() - value_tolerance * network_.cost_unit);
    for (const std::size_t count : strategy.last_duties) {
      if (!over() && is_cheaper(aim, repair.objective()) && repair.attempt_last(count)) {
        job_.offer(repair.duties());
      }
    }
  }

  void raise_bound() {
    job_.enter("relaxation");
    Gap before = gap();
    before.bound = is_small(network_) ? root_.bound() : before.bound;
    // Some of the way is left for a later turn, unless the bound would then stay as it is.
    const double aim = root_.value() - strategy.left_for_later * (root_.value() - before.bound);
    double left = network_.grid.proves(bound(), aim) ? 0 : 1 - aim / root_.value();
    if (paid_city_) {
      left = std::min(left, strategy.paid.gap_below * (before.objective / root_.value() - 1));
    }
    root_.prove(base_.none() ? job_.goal() : before.objective, std::max(finest_gap, left),
                job_.after_share(strategy.proof_share), strategy.proof_rounds);
    choice_.note_proof(before, {is_small(network_) ? root_.bound() : bound(), root_.value()});
  }

  /// Until it has gone many rounds with no gain, or the bound deserves the time more.
  void repair_schedule(std::size_t persistence) {
    Repair& repair = repair_.value();
    job_.enter("repair");
    const Gap before = gap();
    repair.start_from(root_.warm_start());
    for (std::size_t since = rounds(); !over() && rounds() < since + persistence * patience();) {
      if (repair.attempt() && job_.offer(repair.duties())) {
        since = rounds();
        if (plan_.proves && choice_.interrupts_repair(gap())) {
          break;
        }
      }
    }
    choice_.note_repair(before, gap());
  }

  /// A gap that repair has just failed to close may be a peak whose duals had not yet risen.
  void refine_relaxation() {
    if (over() || choice_.stalled_repairs() != 1 || !plan_.proves || !plan_.bound_first ||
        paid_city_) {
      return;
    }
    job_.enter("relaxation");
    const Gap before = gap();
    root_.converge(job_.after_share(strategy.refine_share));
    root_.refine(finest_gap, job_.after_share(strategy.refine_share), strategy.refine_level_cycles);
    choice_.note_refinement(before, gap());
  }

  /// With coarse costs a dive fixes the number of duties by itself.
  void restart_small_problem(std::size_t persistence) {
    if (!is_small(network_) || network_.has_coarse_costs() || !network_.has_drivers ||
        !plan_.bound_first || !job_.best().found()) {
      return;
    }
    const double before = job_.best().objective;
    for (std::size_t runs = 0;
         runs < strategy.restarts * persistence && choice_.stalled_repairs() > 0 && !over();
         ++runs) {
      job_.enter("repair");
      restarts_.run(strategy.restart_patience * patience(), [this] { return over(); });
    }
    if (job_.best().objective < before) {
      repair_.emplace(job_, base_, job_.best().duties);
    }
  }

  void branch_on_small_problem(std::size_t persistence) {
    const bool due = network_.trips < strategy.tiny_problem ||
                     choice_.stalled_repairs() >= strategy.stalls_before_exact;
    if (plan_.exact && (asked_for_proof() || (is_small(network_) && due))) {
      root_.resume();
      search_exactly(asked_for_proof() ? no_node_limit : strategy.exact_nodes * persistence);
    }
  }

  void search_exactly(std::size_t most_nodes) {
    if (!plan_.exact || over()) {
      return;
    }
    job_.enter("exact search");
    const double deadline = job_.deadline();
    job_.stop_at(job_.best().found() ? deadline : std::min(deadline, plan_.give_up_at));
    const ExactResult result = exact_search(generation_, most_nodes);
    exact_bound_ = std::max(exact_bound_, result.bound);
    exhausted_ = result.exhausted;
    job_.stop_at(deadline);
  }

  [[nodiscard]] double bound() const {
    return std::max({job_.bound(), root_.bound(), exact_bound_});
  }
  [[nodiscard]] std::size_t patience() const {
    return paid_city_
               ? strategy.paid.patience
               : std::min(strategy.least_patience + network_.trips / 2, strategy.most_patience);
  }
  [[nodiscard]] int root_rounds() const {
    return static_cast<int>(
        std::min<std::size_t>(root_params.converging.most_rounds, plan_.most_rounds / 3));
  }
  [[nodiscard]] Gap gap() const { return {bound(), root_.value(), job_.best().objective}; }
  [[nodiscard]] std::size_t rounds() const { return job_.statistics().rounds; }
  [[nodiscard]] bool asked_for_proof() const { return job_.options().search == Search::exact; }
  [[nodiscard]] bool over() const {
    const Solution& best = job_.best();
    return bound() == unbounded || exhausted_ || job_.stopped() || job_.at_goal() ||
           rounds() >= plan_.most_rounds ||
           (best.found() ? (plan_.enough && plan_.enough(best)) ||
                               network_.grid.proves(bound(), best.objective)
                         : job_.elapsed() >= plan_.give_up_at);
  }

  Job& job_;
  const Restrictions& base_;
  const Network& network_;
  const SearchPlan& plan_;
  ColumnGeneration generation_;
  Root root_;
  std::optional<Root> first_root_;  ///< As it was for the first dive; see RootParams::ManyDuties.
  BoundOrRepair choice_;
  std::optional<Repair> repair_;
  Restarts restarts_{root_};
  int dives_ = 0;
  double dive_seconds_ = 0;  ///< Of the last, at the usual care.
  double exact_bound_ = 0;
  bool exhausted_ = false;
  bool paid_city_ = is_paid_city(network_);
  bool narrow_ = !job_.best().found() || network_.has_several_copies();
};

std::optional<double> relax_root(Job& job, std::span<const DutyPath> seeds, bool closely,
                                 double deadline) {
  job.enter("relaxation");
  ColumnGeneration generation(job, Engines::of(job), Restrictions(job.network()));
  generation.seed(seeds);
  if (generation.engines().master == Master::simplex) {
    return solve_relaxation(generation);
  }
  const auto on_the_way = [&] {
    return job.elapsed() + strategy.relax_share * (deadline - job.elapsed());
  };
  Root root(generation);
  root.converge(on_the_way());
  root.prove(unbounded, closely ? strategy.close_gap : strategy.rough_gap, on_the_way());
  return closely && root.bound() < unbounded ? solve_relaxation(root) : std::nullopt;
}

}  // namespace

double search(Job& job, const Restrictions& base, const SearchPlan& plan) {
  double bound = 0;
  if (!base.coverage().complete() &&
      !unless_stopped([&] { bound = Strategy(job, base, plan).run(); })) {
    return job.bound();
  }
  return bound;
}

std::optional<double> relax(Job& job, std::span<const DutyPath> seeds, bool closely,
                            double deadline) {
  std::optional<double> value;
  unless_stopped([&] { value = relax_root(job, seeds, closely, deadline); });
  return value;
}

}  // namespace runcut
