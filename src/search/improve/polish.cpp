#include "search/improve/polish.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include "network/build/from_problem.hpp"
#include "search/improve/repair.hpp"
#include "search/relaxation/root.hpp"

namespace runcut {
namespace {

struct Merits {
  double objective = 0;
  int buses = 0;
  double shifted = 0;  ///< In minutes, like the rest.
  double tolerance = 0;
  double paid_and_empty = 0;
  double unevenness = 0;  ///< The squared distances of each duty's work from its type's target.
};

/// Its `target_work`, else the mean work of its duties, else of what a working day allows.
IndexedVector<TypeIndex, double> work_targets(const Problem& problem, const Network& network,
                                              std::span<const DutyPath> duties) {
  constexpr Minutes working_day = 480;
  IndexedVector<TypeIndex, double> work(network.rules.size());
  IndexedVector<TypeIndex, double> count(network.rules.size());
  for (const DutyPath& path : duties) {
    work[path.type] += network.evaluate(path).work();
    ++count[path.type];
  }
  for (const TypeIndex type : work.indices()) {
    const Range allowed = network.rules[type].work();
    const double mean =
        count[type] > 0 ? work[type] / count[type]
                        : (allowed.min + std::min(allowed.max, allowed.min + working_day)) / 2.0;
    const std::optional<Minutes> target =
        problem.duty_types[network.rules[type].duty_type].target_work;
    work[type] = target ? *target : mean;
  }
  return work;
}

/// What the duty would cost at these prices for a paid and a tolerated minute, and no others.
double cost_at(const Network& network, const DutyPath& path, double paid, double tolerated) {
  DutyRule meter = network.rules[path.type];
  meter.fixed_cost = 0;
  meter.paid_minute = paid;
  meter.tolerance_minute = tolerated;
  const DutyEvaluator evaluator(meter);
  DutyState state = DutyEvaluator::start();
  for (const MoveIndex move : path.moves) {
    evaluator.extend(state, network.moves[move]);
  }
  return evaluator.finish(state).cost;
}

Merits merits_of(const Problem& problem, const Network& network, std::span<const DutyPath> duties) {
  Merits merits{.objective = network.objective(duties).value_or(unbounded)};
  const IndexedVector<TypeIndex, double> targets = work_targets(problem, network, duties);
  std::vector<MoveIndex> moves;
  for (const DutyPath& path : duties) {
    merits.paid_and_empty += cost_at(network, path, 1, 0);
    merits.shifted += network.shifted_minutes(path);
    merits.tolerance += cost_at(network, path, 0, 1);
    merits.unevenness += std::pow(network.evaluate(path).work() - targets[path.type], 2);
    for (const MoveIndex move : path.moves) {
      merits.paid_and_empty += network.moves[move].deadhead;
      moves.push_back(move);
    }
  }
  merits.buses = network.buses(moves);
  return merits;
}

/// Prices for the lesser aims, in cost units, small enough not to pay for a worse objective often.
struct TieBreakers {
  double bus = 0;
  double minute = 0;
  double tolerance_minute = 0;
  double uneven_minute = 0;
  double shifted_minute = 0;
};
constexpr TieBreakers for_blocks{
    .bus = 0.3, .minute = 0.001, .tolerance_minute = 0.003, .shifted_minute = 0.005};
/// Cutting the same blocks another way costs no bus and no minute of work.
constexpr TieBreakers for_cuts{.minute = 0.001, .tolerance_minute = 0.006, .uneven_minute = 0.001};
constexpr double blocks_share = 0.7;  ///< Of the time.

class Polisher {
 public:
  Polisher(Job& job, const Problem& problem, const Network& network, std::vector<DutyPath> duties,
           std::span<const DutyPath> kept)
      : job_(job), problem_(problem), network_(network), kept_(kept), duties_(std::move(duties)) {
    first_ = best_ = merits_of(problem, network, duties_);
  }

  void work(const TieBreakers& tie_breakers, bool same_blocks, std::size_t rounds,
            double deadline) {
    const std::size_t last_round =
        job_.statistics().rounds + std::min(rounds, std::numeric_limits<std::size_t>::max() / 2);
    const Network network = priced(tie_breakers);
    Restrictions base(network);
    for (const DutyPath& path : duties_) {
      for (const MoveIndex move : path.moves) {
        if (same_blocks && !network.moves[move].on_foot()) {
          base.force(move);
        }
      }
    }
    for (const DutyPath& path : kept_) {
      base.fix(path);
    }
    if (base.coverage().complete()) {
      return;
    }
    if (counts_duties()) {
      // The relaxation would spend its effort on a fraction of a duty that no schedule can save.
      const auto duties = static_cast<double>(duties_.size());
      base.bound(network.duty_count, {duties, duties});
    }
    ColumnGeneration generation(job_, {.threads = job_.threads(), .seed = job_.options().seed},
                                base);
    generation.seed(duties_);
    Root root(generation);
    root.converge(job_.elapsed() + (deadline - job_.elapsed()) / 3);
    Repair repair(job_, base, duties_,
                  [this](const std::vector<DutyPath>& duties) { return consider(duties); });
    repair.start_from(root.warm_start());
    do {
      repair.attempt();
    } while (job_.statistics().rounds < last_round && job_.elapsed() < deadline && !job_.stopped());
  }

  [[nodiscard]] std::vector<DutyPath> result() { return std::move(duties_); }

 private:
  [[nodiscard]] bool counts_duties() const {
    return problem_.costs.paid_hour == 0 &&
           std::ranges::all_of(problem_.duty_types, [&](const DutyType& type) {
             return type.cost == problem_.duty_types[0].cost;
           });
  }

  [[nodiscard]] Network priced(const TieBreakers& tie_breakers) const {
    const double unit = network_.cost_unit;
    Problem problem = problem_;
    problem.costs.bus += tie_breakers.bus * unit;
    for (VehicleType& type : problem.vehicles) {
      if (type.cost) {
        *type.cost += tie_breakers.bus * unit;
      }
    }
    problem.costs.paid_hour += 60 * tie_breakers.minute * unit;
    problem.costs.deadhead_hour += 60 * tie_breakers.minute * unit;
    problem.costs.tolerance_minute += tie_breakers.tolerance_minute * unit;
    problem.costs.shifted_minute += tie_breakers.shifted_minute * unit;
    Network network = network_on(network_, problem);
    const IndexedVector<TypeIndex, double> targets = work_targets(problem_, network_, duties_);
    for (const TypeIndex type : targets.indices()) {
      network.rules[type].target_work = static_cast<Minutes>(std::lround(targets[type]));
      network.rules[type].uneven_minute = tie_breakers.uneven_minute * unit;
    }
    network.suits_local_search =
        network_.suits_local_search;  // The price of a minute only breaks ties.
    network.grid = {};
    network.dearest = unbounded;
    return network;
  }

  /// Keeps the duties if they are the best so far, and says whether to go on from them.
  bool consider(const std::vector<DutyPath>& duties) {
    const Merits merits = merits_of(problem_, network_, duties);
    if (is_cheaper(best_.objective, merits.objective)) {
      return false;
    }
    // Tolerance is given up only for time that the polish has gained itself.
    const auto rank = [this](const Merits& one) {
      const bool dearer = one.buses >= first_.buses && one.paid_and_empty > first_.paid_and_empty;
      return std::tuple(one.buses, one.shifted, dearer, one.tolerance, one.paid_and_empty,
                        one.unevenness);
    };
    if (is_cheaper(merits.objective, best_.objective) || rank(merits) < rank(best_)) {
      duties_ = std::vector(duties);  // Whole or not at all, should memory run out.
      best_ = merits;
    }
    return merits.buses <= best_.buses;
  }

  Job& job_;
  const Problem& problem_;
  const Network& network_;
  std::span<const DutyPath> kept_;
  std::vector<DutyPath> duties_;
  Merits first_;
  Merits best_;
};

}  // namespace

std::vector<DutyPath> polish(Job& job, const Problem& problem, const Network& network,
                             std::vector<DutyPath> duties, std::span<const DutyPath> kept,
                             bool same_blocks, std::size_t rounds) {
  job.enter("polish");
  Polisher polisher(job, problem, network, std::move(duties), kept);
  try {
    if (!same_blocks && !job.stopped()) {
      polisher.work(for_blocks, false, rounds / 3 * 2, job.after_share(blocks_share));
    }
    if (!job.stopped()) {
      polisher.work(for_cuts, true, rounds / 3, job.deadline());
    }
  } catch (const Stopped&) {
    return polisher.result();
  } catch (const std::bad_alloc&) {
    job.replace(polisher.result());
    throw;
  }
  return polisher.result();
}

}  // namespace runcut
