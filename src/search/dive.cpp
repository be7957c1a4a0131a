#include "search/dive.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <set>

#include "model/tune.hpp"
#include "search/convergence.hpp"
#include "search/root.hpp"

namespace runcut {
namespace {

double free_weight(const Generation& generation) {
  double sum = 0;
  for (const Weighted& duty : generation.master().weights()) {
    sum += duty.weight;
  }
  return sum;
}

/// When the objective counts duties, a fraction of one saves nothing, and chasing it packs the
/// duties so tightly that what is left over makes no legal duty.
bool round_up_duties(Generation& generation, double value, double spare) {
  const Network& network = generation.network();
  const std::optional<double> cost = uniform_duty_cost(network);
  const double duties = cost ? std::ceil(value / *cost - doubt / 3 + spare) : 0;
  if (!cost || duties - value / *cost < 0.35 || duties <= generation.restrictions().link_bounds()[network.duty_count].lower) {
    return false;
  }
  Restrictions next = generation.restrictions();
  next.bound(network.duty_count, {duties, unbounded});
  generation.restrict_to(std::move(next));
  // The count now bears the whole cost, which the master would take many rounds to find out.
  std::vector<double> duals(network.rows.size());
  duals[network.links[network.duty_count].from] = *cost;
  generation.master().suggest(duals);
  return true;
}

bool meets_rows(const Generation& generation, const MasterState& state) {
  const double duties = free_weight(generation);
  return state.shortfall < TUNE("short0", 1) + TUNE("short", 0.03) * duties + TUNE("short2", 0.0007) * duties * std::min(duties, 100.0);
}

class Dive {
 public:
  Dive(Generation& generation, const DivePlan& plan)
      : generation_(generation), job_(generation.job()), network_(generation.network()), plan_(plan), value_(plan.value), spare_duties_(plan.spare_duties) {}

  bool run() {
    while (!job_.stopped()) {
      const double began = job_.elapsed();
      if (free_weight(generation_) < TUNE("endgame", 12) && round_up_duties(generation_, value_, std::exchange(spare_duties_, 0))) {
        settle(generation_, {.least_rounds = 3, .most_rounds = 20, .stride = 0.6});
      }
      const Restrictions before = generation_.restrictions();
      Restrictions next = before;
      fix_heaviest(next);
      const auto batch = std::span(next.fixed()).subspan(before.fixed().size());
      if (batch.empty()) {
        return false;
      }
      job_.count({.nodes = 1});
      const bool may_undo = undone_ < TUNE("undos", 4) && hurry_ == 1;
      const Snapshot snapshot = may_undo ? Snapshot(generation_.master()) : Snapshot();
      generation_.restrict_to(next);
      if (next.complete()) {
        return true;
      }
      const MasterState state = settle_step();
 const double value = state.value;
      const auto fixed = static_cast<double>(batch.size());
      if (may_undo && (value > next_objective() + doubt * network_.cost_unit || !meets_rows(generation_, state)) && value - value_ > TUNE("jump", 0.15) * network_.cost_unit * std::max(1.0, fixed / 4)) {
        ++undone_;
        shunned_.insert(batch.begin(), batch.end());
        pace_ = slowest_pace;
        generation_.restrict_to(before);
        snapshot.restore(generation_);
        continue;
      }
      if (value > plan_.ceiling) {
        return false;
      }
      set_pace(value, fixed);
      set_hurry(job_.elapsed() - began, 1 - next.remaining() / before.remaining());
      if (plan_.on_step) {
        plan_.on_step(next);
      }
    }
    return false;
  }

 private:
  static constexpr double slowest_pace = 0.45;

  /// The best that a schedule can still be.
  [[nodiscard]] double next_objective() const {
    return std::max(network_.round_up(value_ - 3 * doubt * network_.cost_unit), 1.001 * plan_.value * (network_.cost_step < 0.1 * network_.cost_unit ? 1 : 0));
  }

  /// Fixes the duties that are nearly whole, and then the heaviest, while the weight that they lack
  /// stays within a share of all that is free.
  void fix_heaviest(Restrictions& restrictions) const {
    std::vector<Weighted> duties = generation_.master().weights();
    for (Weighted& duty : duties) {
      duty.weight *= shunned_.contains(duty.column->run) ? 0.01 : 1;
    }
    std::ranges::stable_sort(duties, std::greater(), &Weighted::weight);
    double budget = pace_ * hurry_ * (TUNE("share", 0.03) * free_weight(generation_) + TUNE("base", 0.8));
    const std::size_t before = restrictions.fixed().size();
    for (const auto& [column, weight] : duties) {
      if (budget < 1 - weight && restrictions.fixed().size() > before && weight < 0.9) {
        break;
      }
      if (restrictions.allows(column->run)) {
        restrictions.fix(column->run);
        budget -= std::max(0.0, 1 - weight);
      }
    }
  }

  MasterState settle_step() {
    // Among many duties, duals that stray far bring in wasteful columns. Among few, it matters more that the weights meet the rows.
    const double smallness = TUNE("dref", 120) / std::max(1.0, free_weight(generation_));
const MasterState state = settle(generation_, {.ceiling = plan_.ceiling,
                          .least_rounds = 2,
                          .most_rounds = std::max(3, static_cast<int>(TUNE("maxr", 12) / hurry_)),
                          .stride = std::clamp(0.3 * smallness, 0.3, TUNE("dsmax", 0.6)), .momentum = smallness > 1.5 ? TUNE("ddrift", 0.7) : 0});
if (TUNE("log", 0) > 0 && plan_.on_step) std::fprintf(stderr, "fixed %zu val %.3f short %.2f rounds %zu pace %.1f undone %d t %.2f\n", generation_.restrictions().fixed().size(), state.value, state.shortfall, job_.statistics().rounds, pace_ * hurry_, undone_, job_.elapsed()); //LAB
    return state; }

  /// Slows down while the duties still to be fixed would, at this rate, lose more than can be spared.
  void set_pace(double value, double fixed) {
    loss_ += 0.5 * ((value - value_) / fixed - loss_);
    value_ = value;
    const double spare = 0.5 * std::max(0.0, next_objective() - value) / std::max(1.0, free_weight(generation_));
    pace_ = std::clamp(loss_ > spare + 0.002 * network_.cost_unit ? pace_ / 1.5 : pace_ * 1.2, slowest_pace, TUNE("pacemax", 1.3));
  }

  /// A step takes time in proportion to what is left, and fixes a steady share of that.
  void set_hurry(double seconds, double share) {
    const bool late = share > 0 && seconds / share > plan_.deadline - job_.elapsed();
    hurry_ = std::clamp(late ? hurry_ * 1.3 : hurry_ / 1.15, 1.0, 24.0);
  }

  Generation& generation_;
  Job& job_;
  const Network& network_;
  const DivePlan& plan_;
  double value_;
 double spare_duties_;
  double loss_ = 0;  ///< Of value for each duty fixed, lately.
  double pace_ = 0.7;
  double hurry_ = 1;
  int undone_ = 0;
  std::set<Run> shunned_;  ///< Those of the steps that were undone.
};

}  // namespace

MasterState settle(Generation& generation, const SettlePlan& plan) {
  const double unit = generation.network().cost_unit;
  MasterState state{.value = unbounded};
  for (int round = 1; round <= plan.most_rounds && !generation.job().stopped(); ++round) {
    const double before = state.value;
    const Round done = generation.round({.stride = plan.stride, .tolerance = TUNE("dtol", 3e-4), .momentum = plan.momentum});
    state = done.master;
    const double duties = std::max(10.0, free_weight(generation));
    const bool steady = std::abs(state.value - before) < TUNE("steady", 0.001) * duties * unit && meets_rows(generation, state);
    if (round >= plan.least_rounds && steady && (state.value <= plan.ceiling || done.least_reduced_cost > -0.01 * unit)) {
      break;
    }
  }
  return state;
}

bool dive(Generation& generation, const DivePlan& plan) { return Dive(generation, plan).run(); }

}  // namespace runcut
