#include "search/polish.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "network/from_problem.hpp"
#include "search/repair.hpp"
#include "search/root.hpp"

namespace runcut {
namespace {

struct Merits {
  double objective = 0;
  int buses = 0;
  double tolerance = 0;  ///< In minutes, like the rest.
  double paid_and_empty = 0;
  double unevenness = 0;  ///< The squared distances of each duty's work from its type's target.
};

/// By type: its `target_work`, else the mean work of its duties.
std::vector<double> work_targets(const Problem& problem, const Network& network,
                                 std::span<const Run> runs) {
  std::vector<double> work(network.rules.size());
  std::vector<double> duties(network.rules.size());
  for (const Run& run : runs) {
    work[run.type] += network.times(run).work();
    ++duties[run.type];
  }
  for (std::size_t type = 0; type < work.size(); ++type) {
    const Range stated = network.rules[type].work.allowed;
    const double mean = duties[type] > 0
                            ? work[type] / duties[type]
                            : (stated.min + std::min(stated.max, stated.min + 480)) / 2.0;
    work[type] =
        problem.duty_types[type].target_work ? *problem.duty_types[type].target_work : mean;
  }
  return work;
}

Merits merits_of(const Problem& problem, const Network& network, std::span<const Run> runs) {
  Merits merits{.objective = network.objective(runs).value_or(unbounded)};
  const std::vector<double> targets = work_targets(problem, network, runs);
  std::map<Minutes, int> leaving_garage;
  for (const Run& run : runs) {
    const RunTimes times = network.times(run);
    DutyRule meter = network.rules[run.type];
    const auto minutes = [&](double paid, double tolerance) {
      meter.fixed_cost = 0;
      meter.paid_minute = paid;
      meter.tolerance_minute = tolerance;
      return meter.cost(times.pieces());
    };
    merits.paid_and_empty += minutes(1, 0);
    merits.tolerance += minutes(0, 1);
    merits.unevenness += std::pow(times.work() - targets[run.type], 2);
    for (const MoveIndex index : run.moves) {
      const Move& move = network.moves[index];
      merits.paid_and_empty += move.drive;
      if (move.yard == network.garage) {
        leaving_garage[move.time] -= move.sign();
      }
    }
  }
  int out = 0;
  for (const auto& [minute, buses] : leaving_garage) {
    merits.buses = std::max(merits.buses, out += buses);
  }
  return merits;
}

/// Prices for the lesser aims, in cost units, small enough not to pay for a worse objective often.
struct Tastes {
  double bus = 0;
  double minute = 0;
  double tolerance_minute = 0;
  double uneven_minute = 0;
};

class Polisher {
 public:
  Polisher(Job& job, const Problem& problem, const Network& network, std::vector<Run> runs,
           std::span<const Run> kept)
      : job_(job),
        problem_(problem),
        network_(network),
        kept_(kept),
        runs_(kept.begin(), kept.end()) {
    std::erase_if(runs, [&](const Run& run) { return std::ranges::count(kept, run) > 0; });
    runs_.insert(runs_.end(), runs.begin(), runs.end());
    first_ = best_ = merits_of(problem, network, runs_);
  }

  void work(const Tastes& tastes, bool same_blocks, std::size_t rounds, double deadline) {
    const std::size_t last_round =
        job_.statistics().rounds + std::min(rounds, std::numeric_limits<std::size_t>::max() / 2);
    const Network network = priced(tastes);
    Restrictions base(network);
    for (const Run& run : runs_) {
      for (const MoveIndex move : run.moves) {
        if (same_blocks && !network.moves[move].on_foot()) {
          base.force(move);
        }
      }
    }
    for (const Run& run : kept_) {
      base.fix(run);
    }
    if (base.complete()) {
      return;
    }
    if (counts_duties()) {
      // The relaxation would spend its effort on a fraction of a duty that no schedule can save.
      const auto duties = static_cast<double>(runs_.size());
      base.bound(network.duty_count, {duties, duties});
    }
    Generation generation(job_, {.threads = job_.threads(), .seed = job_.options().seed}, base);
    generation.seed(runs_);
    Root root(generation, false);
    root.converge(job_.elapsed() + (deadline - job_.elapsed()) / 3);
    Repair repair(job_, base, runs_,
                  [this](const std::vector<Run>& runs) { return consider(runs); });
    do {
      repair.attempt(root.snapshot(), root.value());
    } while (job_.statistics().rounds < last_round && job_.elapsed() < deadline && !job_.stopped());
  }

  [[nodiscard]] std::vector<Run> result() { return std::move(runs_); }

 private:
  [[nodiscard]] bool counts_duties() const {
    return problem_.costs.paid_hour == 0 &&
           std::ranges::all_of(problem_.duty_types, [&](const DutyType& type) {
             return type.cost == problem_.duty_types[0].cost;
           });
  }

  [[nodiscard]] Network priced(const Tastes& tastes) const {
    const double unit = network_.cost_unit;
    Problem problem = problem_;
    problem.costs.bus += tastes.bus * unit;
    problem.costs.paid_hour += 60 * tastes.minute * unit;
    problem.costs.deadhead_hour += 60 * tastes.minute * unit;
    problem.costs.tolerance_minute += tastes.tolerance_minute * unit;
    Network network = build_network(problem);
    const std::vector<double> targets = work_targets(problem_, network_, runs_);
    for (std::size_t type = 0; type < targets.size(); ++type) {
      network.rules[type].target_work = static_cast<Minutes>(std::lround(targets[type]));
      network.rules[type].uneven_minute = tastes.uneven_minute * unit;
    }
    network.grid = {};
    network.dearest = unbounded;
    return network;
  }

  /// Keeps the runs if they are the best so far, and says whether to go on from them.
  bool consider(const std::vector<Run>& runs) {
    const Merits merits = merits_of(problem_, network_, runs);
    if (is_cheaper(best_.objective, merits.objective)) {
      return false;
    }
    // Tolerance is given up only for time that the polish has gained itself.
    const auto rank = [this](const Merits& one) {
      const bool dearer = one.buses >= first_.buses && one.paid_and_empty > first_.paid_and_empty;
      return std::tuple(one.buses, dearer, one.tolerance, one.paid_and_empty, one.unevenness);
    };
    if (is_cheaper(merits.objective, best_.objective) || rank(merits) < rank(best_)) {
      best_ = merits;
      runs_ = runs;
    }
    return merits.buses <= best_.buses;
  }

  Job& job_;
  const Problem& problem_;
  const Network& network_;
  std::span<const Run> kept_;
  std::vector<Run> runs_;
  Merits first_;
  Merits best_;
};

}  // namespace

std::vector<Run> polish(Job& job, const Problem& problem, const Network& network,
                        std::vector<Run> runs, std::span<const Run> kept, bool same_blocks,
                        std::size_t rounds) {
  job.enter("polish");
  Polisher polisher(job, problem, network, std::move(runs), kept);
  if (!same_blocks && !job.stopped()) {
    polisher.work({.bus = 0.3, .minute = 0.001, .tolerance_minute = 0.003}, false, rounds / 3 * 2,
                  job.after_share(0.7));
  }
  if (!job.stopped()) {
    // Cutting the same blocks another way costs no bus and no minute of work.
    polisher.work({.minute = 0.001, .tolerance_minute = 0.006, .uneven_minute = 0.001}, true,
                  rounds / 3, job.deadline());
  }
  return polisher.result();
}

}  // namespace runcut
