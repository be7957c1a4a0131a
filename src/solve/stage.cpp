#include "solve/stage.hpp"

#include <algorithm>
#include <stdexcept>

#include "master/first_bound.hpp"
#include "network/build/from_problem.hpp"
#include "network/schedule/to_schedule.hpp"
#include "runcut/check.hpp"
#include "search/blocks/block_search.hpp"
#include "search/construct/greedy.hpp"
#include "search/improve/polish.hpp"
#include "search/improve/unshift.hpp"
#include "search/sequential.hpp"
#include "solve/diagnosis/findings.hpp"
#include "solve/diagnosis/rescue.hpp"
#include "solve/diagnosis/shortage.hpp"
#include "solve/first_blocks.hpp"
#include "solve/start.hpp"
#include "solve/tiers/tiered_search.hpp"

namespace runcut {
namespace {

/// Of the time that is left.
struct TimeShares {
  double bound = 0.25;        ///< Where the search is tied to blocks or duties, and so proves none.
  double first_legal = 0.75;  ///< With no legal schedule by then, the rest goes to the diagnosis.
  double polish = 0.05;
  double blocks = 0.1;  ///< For the sequential method to mend them.
};
constexpr TimeShares shares;

// Unless it is given a time, the polish gets so many rounds for each that the search took.
constexpr std::size_t polish_rounds_a_round = 3;
constexpr std::size_t fewest_polish_rounds = 300;
constexpr std::size_t most_polish_rounds = 3000;

class Solver {
 public:
  Solver(const Problem& problem, const SolveOptions& options, const Stage& stage)
      : problem_(problem),
        stage_(stage),
        options_(options),
        network_(build_network(problem)),
        job_(options, network_, stage.started),
        start_(problem, network_, options_) {}

  Result run() {
    job_.enter("first schedule");
    result_.buses_only = network_.buses_only;
    job_.raise_bound(
        {Restrictions(network_), shortages(problem_).empty() ? first_bound(network_) : unbounded});
    begin();
    if (options_.bound_only) {
      bound_alone();
    } else {
      decide();
      finish();
    }
    // A bound of 0 says nothing, unless it is the relaxation's value.
    if ((job_.bound() > 0 || result_.relaxation) && job_.bound() < unbounded &&
        result_.status != Status::optimal) {
      result_.lower_bound = job_.bound();
    }
    result_.history = job_.history();
    result_.statistics = job_.statistics();
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool sequential() const { return options_.method == Method::sequential; }
  [[nodiscard]] std::span<const DutyPath> kept() const { return start_.kept.fixed(); }

  void begin() {
    blocks_ = !start_.blocks.empty() ? start_.blocks
              : sequential()         ? sequential_blocks(problem_, job_, kept(), shares.blocks)
                                     : first_blocks(problem_, job_, kept());
    fallback_ = greedy_duties(network_, blocks_, kept());
    seeds_ = fallback_;
    seeds_.insert(seeds_.end(), start_.duties.begin(), start_.duties.end());
    job_.offer(start_.duties);
    job_.offer(fallback_);
    if (stage_.fixed != nullptr) {
      begin_from(*stage_.fixed);
    }
  }

  void begin_from(const Result& fixed) {
    FixedTimetable figures{.lower_bound = fixed.lower_bound};
    if (fixed.status != Status::illegal) {
      const Start same(problem_, network_, {.start = fixed.schedule});
      const std::vector<DutyPath> duties =
          network_.buses_only ? greedy_duties(network_, same.blocks, {}) : same.duties;
      // A kept duty that moves a trip was read as one that does not.
      if (!std::ranges::all_of(
              kept(), [&](const DutyPath& path) { return std::ranges::count(duties, path) > 0; })) {
        return;
      }
      job_.replace(duties);
      seeds_.insert(seeds_.end(), duties.begin(), duties.end());
      figures = {fixed.assessment.objective, fixed.lower_bound, fixed.schedule.duties.size(),
                 fixed.assessment.buses};
    }
    result_.fixed_timetable = figures;
  }

  /// It may run a little past the time limit, so that a schedule never moves trips for nothing.
  void take_back_shifts(const Network& network) {
    constexpr double grace_seconds = 0.5;
    const double latest = std::max(job_.elapsed(), options_.time_limit) + grace_seconds;
    if (job_.best().found() && network.has_shifts()) {
      job_.replace(
          unshift(network, job_.best().duties, kept(), [&] { return job_.elapsed() > latest; }));
    }
  }

  /// The job's network has the problem's moves and rules, at any prices.
  void search_network(Job& job, const std::function<bool(const Solution&)>& enough) {
    if (job.bound() == unbounded) {
      return;
    }
    Restrictions base(job.network());
    for (const DutyPath& path : kept()) {
      base.fix(path);
    }
    // The search's own bound holds only for the blocks or duties that it is tied to.
    if (sequential() || !kept().empty()) {
      relax(job, seeds_, false, job.after_share(shares.bound));
    }
    std::vector<DutyPath> seeds = seeds_;
    seeds.insert(seeds.end(), job.best().duties.begin(), job.best().duties.end());
    const SearchPlan plan{
        .seeds = seeds, .give_up_at = job.after_share(shares.first_legal), .enough = enough};
    if (network_.buses_only) {
      search_blocks(job, base, plan);
    } else if (!sequential()) {
      search(job, base, plan);
    } else if (auto notes = search_sequentially(job, base, blocks_, plan); !notes.empty()) {
      result_.notes = std::move(notes);
    }
  }

  /// A search that is short of its goal has run out of time, unless it had nothing left to try.
  void note_ending() {
    const bool proven =
        job_.bound() == unbounded || result_.relaxation ||
        (job_.best().found() && network_.grid.proves(job_.bound(), job_.best().objective));
    const bool gave_up = !job_.best().found() && !options_.bound_only;
    result_.ending = proven                                       ? Ending::finished
                     : job_.at_goal() && !options_.bound_only     ? Ending::gap
                     : options_.cancelled && options_.cancelled() ? Ending::cancelled
                     : gave_up || job_.stopped()                  ? Ending::time_limit
                                                                  : Ending::finished;
  }

  void bound_alone() {
    result_.relaxation = job_.bound() == unbounded ? std::nullopt
                         : network_.buses_only     ? relax_blocks(job_, seeds_)
                                                   : relax(job_, seeds_, true, job_.deadline());
    result_.status = Status::bound;
    note_ending();
    if (job_.bound() == unbounded) {
      result_.diagnosis = Diagnosis{.proven_impossible = true};
    }
    // The value is found to a share of itself, which a dear price can make whole duties.
    const std::vector<Prices> tiers = price_tiers(problem_);
    if (tiers.size() > 1 && result_.relaxation > job_.bound() + tiers.back().least() / 100) {
      result_.relaxation.reset();
      result_.notes.emplace_back(
          "The prices lie too far apart to find the relaxation's value. The bound holds.");
    }
  }

  void decide() {
    const double limit = options_.time_limit;
    const double for_polish = network_.buses_only ? 0
                              : options_.polish   ? std::min(*options_.polish, limit / 2)
                                                  : shares.polish * limit;
    job_.stop_at(limit - for_polish);
    const std::vector<Prices> tiers = price_tiers(problem_);
    if (tiers.size() == 1) {
      search_network(job_, {});
      follow_up(problem_, network_);
      return;
    }
    const Problem scaled =
        search_by_tiers(job_, problem_, tiers, std::bind_front(&Solver::search_network, this))
            .applied_to(problem_);
    follow_up(scaled, build_network(scaled));
  }

  /// Rescues or polishes, at prices that one search can take.
  void follow_up(const Problem& problem, const Network& network) {
    note_ending();
    if (!job_.best().found() && stage_.diagnoses) {
      Rescue rescued = rescue(problem, network, {job_, kept(), blocks_}, std::move(fallback_));
      fallback_ = std::move(rescued.duties);
      loosenings_ = std::move(rescued.loosenings);
      if (job_.offer(fallback_) && sequential()) {
        result_.notes = {broken_blocks_note};
      }
    }
    take_back_shifts(network);
    if (job_.best().found() && options_.polish != 0 && !network.buses_only) {
      job_.stop_at(options_.polish ? job_.elapsed() + *options_.polish : options_.time_limit);
      const std::size_t rounds = options_.polish
                                     ? std::numeric_limits<std::size_t>::max()
                                     : std::clamp(polish_rounds_a_round * job_.statistics().rounds,
                                                  fewest_polish_rounds, most_polish_rounds);
      job_.replace(
          polish(job_, problem, network, job_.best().duties, kept(), sequential(), rounds));
      take_back_shifts(network);
    }
  }

  void finish() {
    const Solution& best = job_.best();
    result_.schedule = to_schedule(problem_, network_, best.found() ? best.duties : fallback_);
    start_.name_duties(problem_, network_, result_.schedule);
    result_.assessment = check(problem_, result_.schedule);
    const Assessment& assessment = result_.assessment;
    if (!best.found()) {
      result_.status = Status::illegal;
      result_.diagnosis =
          Diagnosis{job_.bound() == unbounded, findings(problem_, result_.schedule, assessment),
                    std::move(loosenings_)};
      return;
    }
    if (!assessment.legal()) {
      throw std::logic_error("the solver's schedule fails the checker: " +
                             assessment.violations.front().message);
    }
    const double slack = 1e-9 * best.objective;
    if (std::abs(assessment.objective - best.objective) > slack ||
        job_.bound() > best.objective + slack) {
      throw std::logic_error("the solver's objective or bound disagrees with the checker");
    }
    result_.status = Status::feasible;
    if (network_.grid.proves(job_.bound(), best.objective)) {
      result_.status = Status::optimal;
      result_.lower_bound = assessment.objective;
    }
  }

  const Problem& problem_;
  const Stage& stage_;
  const SolveOptions& options_;
  Network network_;
  Job job_;
  Start start_;
  std::vector<MoveIndex> blocks_;
  std::vector<DutyPath> fallback_;  ///< Covers every trip, legally or not.
  std::vector<DutyPath> seeds_;
  std::vector<std::string> loosenings_;
  Result result_;
};

}  // namespace

Result solve_stage(const Problem& problem, const SolveOptions& options, const Stage& stage) {
  return Solver(problem, options, stage).run();
}

}  // namespace runcut
