#include "solve/stage.hpp"

#include <algorithm>
#include <iterator>
#include <new>
#include <stdexcept>

#include "master/first_bound.hpp"
#include "network/build/from_problem.hpp"
#include "network/build/problem_graph.hpp"
#include "network/schedule/to_schedule.hpp"
#include "runcut/check.hpp"
#include "runcut/error.hpp"
#include "search/blocks/block_search.hpp"
#include "search/blocks/blocks.hpp"
#include "search/construct/greedy.hpp"
#include "search/improve/open_part.hpp"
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

// What it takes to write out a schedule and check it, in bytes.
constexpr std::size_t least_reserve = std::size_t{1} << 20U;
constexpr std::size_t reserve_a_point = 2048;

Network network_for(const Problem& problem, const Stage& stage) {
  if (stage.lesson != nullptr && stage.lesson->network) {
    return *stage.lesson->network;
  }
  const Stop stop = stage.dispensable ? stage.overtime.after(graces.search) : Stop();
  return network_on(build_graph(problem, copies_of_trips(problem), stage.most_connections, stop),
                    problem);
}

class Solver {
 public:
  Solver(const Problem& problem, const SolveOptions& options, const Stage& stage)
      : problem_(problem),
        stage_(stage),
        options_(options),
        network_(network_for(problem, stage)),
        job_(options, network_, stage.started, stage.overtime),
        start_(problem, network_, options_) {}

  StageResult run() {
    try {
      reserve_.reserve(least_reserve + reserve_a_point * network_.nodes.size() /
                                           network_.copies.size() * network_.trips);
      work();
      if (stage_.lesson != nullptr) {
        stage_.lesson->add({network_, job_.bound(), job_.duals()});
      }
      return {conclude()};
    } catch (const std::bad_alloc&) {
      if (fallback_.empty()) {
        throw;
      }
    }
    reserve_ = std::vector<char>();
    job_.offer(start_.duties);
    job_.offer(fallback_);
    return {conclude(), true};
  }

 private:
  [[nodiscard]] bool sequential() const { return options_.method == Method::sequential; }
  [[nodiscard]] std::span<const DutyPath> kept() const { return start_.kept.fixed(); }

  void work() {
    job_.enter("first schedule");
    result_.buses_only = !network_.has_drivers;
    job_.raise_bound({Restrictions(network_), known_bound()});
    if (stage_.extent == Extent::part && decide_part()) {
      return;
    }
    begin();
    if (stage_.most_connections) {
      return;
    }
    if (!job_.best().found()) {
      obstacles_ = find_obstacles(problem_, job_, blocks_);
      job_.raise_bound({Restrictions(network_), obstacles_.any() ? unbounded : 0});
    }
    if (!unless_stopped([&] { options_.bound_only ? bound_alone() : decide(); })) {
      note_ending();
    }
  }

  [[nodiscard]] double known_bound() const {
    return stage_.lesson != nullptr && stage_.lesson->network ? stage_.lesson->bound
           : shortages(problem_).empty()                      ? first_bound(network_)
                                                              : unbounded;
  }

  [[nodiscard]] const Duals* known_duals() const {
    return stage_.lesson != nullptr && !stage_.lesson->duals.empty() ? &stage_.lesson->duals
                                                                     : nullptr;
  }

  /// Says whether that has given a legal schedule. Prices that lie far apart need their tiers.
  bool decide_part() {
    if (job_.bound() == unbounded || price_tiers(problem_).size() > 1) {
      return false;
    }
    job_.offer(start_.duties);
    const double before = job_.best().objective;
    search_open_part(job_, start_.kept, start_.duties, known_duals());
    if (job_.best().objective < before) {
      take_back_shifts(network_);
    }
    note_ending();
    return job_.best().found();
  }

  [[nodiscard]] Result conclude() const {
    Result result = result_;
    if (!options_.bound_only) {
      add_schedule(result);
    } else {
      result.status = Status::bound;
      if (job_.bound() == unbounded) {
        result.diagnosis = Diagnosis{true, describe_obstacles()};
      }
    }
    // A bound of 0 says nothing, unless it is the relaxation's value.
    if ((job_.bound() > 0 || result.relaxation) && job_.bound() < unbounded &&
        result.status != Status::optimal) {
      result.lower_bound = job_.bound();
    }
    // An earlier stage lacks moves that the start may have, and the duties of a part are to go.
    if (stage_.diagnoses && stage_.extent == Extent::whole) {
      result.notes.insert(result.notes.end(), start_.notes.begin(), start_.notes.end());
    }
    result.history = job_.history();
    result.statistics = job_.statistics();
    return result;
  }

  /// What `careful` gives, unless the run has been over for `grace` seconds before it ends.
  template <class Careful, class Hasty>
  auto in_time(double grace, const Careful& careful, const Hasty& hasty) const {
    try {
      return careful(stage_.overtime.after(grace));
    } catch (const Stopped&) {
      if (stage_.dispensable) {
        throw;
      }
    }
    return hasty();
  }

  std::vector<MoveIndex> plan_blocks() {
    return in_time(
        graces.first_blocks,
        [&](const Stop& stop) {
          return sequential() ? sequential_blocks(problem_, job_, kept(), shares.blocks, stop)
                              : first_blocks(problem_, job_, kept(), stop);
        },
        [&] {
          // Without blocks there is nothing to write, so the flow must then have its time.
          std::optional<std::vector<MoveIndex>> blocks = hasty_blocks(forcing(network_, kept()));
          return blocks ? std::move(*blocks) : first_blocks(problem_, job_, kept(), {});
        });
  }

  /// Where trips must move to suit kept duties, blocks may be too hard to find in the time. A legal
  /// start has its own.
  std::vector<MoveIndex> planned_or_given_blocks() {
    try {
      return start_.blocks.empty() ? plan_blocks() : start_.blocks;
    } catch (const InputError&) {
      if (!network_.objective(start_.duties)) {
        throw;
      }
    }
    std::vector<MoveIndex> moves;
    for (const DutyPath& path : start_.duties) {
      std::ranges::copy_if(path.moves, std::back_inserter(moves),
                           [&](MoveIndex move) { return !network_.moves[move].on_foot(); });
    }
    return moves;
  }

  void begin() {
    blocks_ = planned_or_given_blocks();
    fallback_ = in_time(
        graces.first_duties,
        [&](const Stop& stop) { return greedy_duties(network_, blocks_, kept(), stop); },
        [&] { return hasty_duties(network_, blocks_, kept()); });
    seeds_ = fallback_;
    seeds_.insert(seeds_.end(), start_.duties.begin(), start_.duties.end());
    job_.offer(start_.duties);
    job_.offer(fallback_);
    if (stage_.fixed != nullptr) {
      begin_from(*stage_.fixed);
    }
  }

  void begin_from(const Result& fixed) {
    if (fixed.status != Status::illegal) {
      const Start same(problem_, network_, {.start = fixed.schedule});
      const std::vector<DutyPath> duties =
          network_.has_drivers ? same.duties : greedy_duties(network_, same.blocks, {});
      std::optional<Restrictions> held = start_.kept_among(duties);
      if (!held) {
        return;  // A kept duty that moves a trip was read as one that does not.
      }
      if (job_.offer(duties) || held->fixed() == start_.kept.fixed()) {
        job_.replace(duties);
        start_.kept = std::move(*held);
      }
      seeds_.insert(seeds_.end(), duties.begin(), duties.end());
    }
    result_.fixed_timetable = figures_of_fixed_timetable(fixed);
  }

  /// It may run a little past the time limit, so that a schedule never moves trips for nothing.
  void take_back_shifts(const Network& network) {
    if (job_.best().found() && network.has_shifts()) {
      const SolveOptions left{.time_limit = std::max(0.0, options_.time_limit - job_.elapsed()),
                              .cancelled = options_.cancelled};
      job_.replace(unshift(network, job_.best().duties, kept(),
                           Overtime(left, Job::Clock::now()).after(graces.search)));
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
    const SearchPlan plan{.seeds = seeds,
                          .give_up_at = job.after_share(shares.first_legal),
                          .enough = enough,
                          .duals = &job == &job_ && !sequential() ? known_duals() : nullptr};
    if (!network_.has_drivers) {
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
                         : network_.has_drivers    ? relax(job_, seeds_, true, job_.deadline())
                                                   : relax_blocks(job_, seeds_);
    note_ending();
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
    const double for_polish = !network_.has_drivers ? 0
                              : options_.polish     ? std::min(*options_.polish, limit / 2)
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
    follow_up(scaled, network_on(network_, scaled));
  }

  /// Rescues or polishes, at prices that one search can take.
  void follow_up(const Problem& problem, const Network& network) {
    note_ending();
    if (!job_.best().found() && stage_.diagnoses) {
      rescued_ = rescue(problem, network, {job_, kept(), blocks_}, obstacles_, fallback_);
      fallback_ = std::move(rescued_.duties);
      if (job_.offer(fallback_) && sequential()) {
        result_.notes = {broken_blocks_note};
      }
    }
    take_back_shifts(network);
    if (job_.best().found() && options_.polish != 0 && network.has_drivers) {
      const std::vector<DutyPath> unpolished = job_.best().duties;
      job_.stop_at(options_.polish ? job_.elapsed() + *options_.polish : options_.time_limit);
      const std::size_t rounds = options_.polish
                                     ? std::numeric_limits<std::size_t>::max()
                                     : std::clamp(polish_rounds_a_round * job_.statistics().rounds,
                                                  fewest_polish_rounds, most_polish_rounds);
      job_.replace(
          polish(job_, problem, network, job_.best().duties, kept(), sequential(), rounds));
      if (job_.best().duties != unpolished) {
        take_back_shifts(network);
      }
    }
  }

  [[nodiscard]] std::vector<std::string> describe_obstacles() const {
    return obstacle_findings(problem_, obstacles_, rescued_.for_buses);
  }

  void add_schedule(Result& result) const {
    const Solution& best = job_.best();
    result.schedule = to_schedule(problem_, network_, best.found() ? best.duties : fallback_);
    start_.name_duties(problem_, network_, result.schedule);
    result.assessment = check(problem_, result.schedule);
    const Assessment& assessment = result.assessment;
    if (!best.found()) {
      result.status = Status::illegal;
      std::vector<std::string> found = describe_obstacles();
      std::ranges::move(findings(problem_, result.schedule, assessment), std::back_inserter(found));
      result.diagnosis =
          Diagnosis{job_.bound() == unbounded, std::move(found), rescued_.loosenings};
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
    result.status = Status::feasible;
    if (network_.grid.proves(job_.bound(), best.objective)) {
      result.status = Status::optimal;
      result.lower_bound = assessment.objective;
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
  Obstacles obstacles_;
  Rescue rescued_;
  Result result_;              ///< All but what `conclude` adds.
  std::vector<char> reserve_;  ///< Given back to conclude with, if memory runs out.
};

}  // namespace

FixedTimetable figures_of_fixed_timetable(const Result& fixed) {
  if (fixed.status == Status::illegal) {
    return {.lower_bound = fixed.lower_bound};
  }
  return {fixed.assessment.objective, fixed.lower_bound, fixed.schedule.duties.size(),
          fixed.assessment.buses};
}

StageResult solve_stage(const Problem& problem, const SolveOptions& options, const Stage& stage) {
  return Solver(problem, options, stage).run();
}

}  // namespace runcut
