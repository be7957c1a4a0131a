#include "search/dive.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "search/convergence.hpp"
#include "search/settle.hpp"
#include "search/snapshot.hpp"

namespace runcut {
namespace {

constexpr double slowest_pace = 0.45;
constexpr double fastest_pace = 1.3;
constexpr int fewest_step_rounds = 3;
constexpr int most_step_rounds = 12;
constexpr int most_undone = 4;
constexpr double last_duties = 12;

class Dive {
 public:
  Dive(Generation& generation, const DivePlan& plan)
      : generation_(generation),
        job_(generation.job()),
        network_(generation.network()),
        plan_(plan),
        duty_cost_(uniform_duty_cost(network_)),
        value_(plan.value),
        spare_duties_(plan.spare_duties) {}

  bool run() {
    while (!job_.stopped()) {
      if (duty_cost_ && free_weight(generation_) < last_duties) {
        round_up_duties();
      }
      fit_to_deadline();
      const Restrictions before = generation_.restrictions();
      const Restrictions next = with_heaviest_fixed();
      const auto batch = std::span(next.fixed()).subspan(before.fixed().size());
      if (batch.empty()) {
        return false;
      }
      job_.count({.nodes = 1});
      const bool may_undo = undone_ < most_undone && step_rounds_ == most_step_rounds;
      const Snapshot snapshot = may_undo ? Snapshot(generation_.master()) : Snapshot();
      generation_.restrict_to(next);
      if (next.complete()) {
        return true;
      }
      const MasterState state = settle_step();
      if (may_undo && ruinous(state, batch.size())) {
        ++undone_;
        shunned_.insert(batch.begin(), batch.end());
        pace_ = slowest_pace;
        generation_.restrict_to(before);
        snapshot.restore(generation_);
        continue;
      }
      if (state.value > plan_.ceiling) {
        return false;
      }
      share_ = (1 - next.remaining() / before.remaining()) / (pace_ * hurry_);
      set_pace(state.value, batch.size());
      if (plan_.on_step) {
        plan_.on_step(next);
      }
    }
    return false;
  }

 private:
  /// When the objective counts duties, a fraction of one saves nothing, and chasing it packs the
  /// duties so tightly that what is left over makes no legal duty.
  void round_up_duties() {
    const double duties =
        std::ceil(value_ / *duty_cost_ - doubt / 3 + std::exchange(spare_duties_, 0));
    if (duties - value_ / *duty_cost_ < 0.35 ||
        duties <= generation_.restrictions().link_bounds()[network_.duty_count].lower) {
      return;
    }
    Restrictions next = generation_.restrictions();
    next.bound(network_.duty_count, {duties, unbounded});
    generation_.restrict_to(std::move(next));
    // The count now bears the whole cost, which the master would take many rounds to find out.
    std::vector<double> duals(network_.rows.size());
    duals[network_.links[network_.duty_count].from] = *duty_cost_;
    generation_.master().suggest(duals);
    settle(generation_, {.least_rounds = 3, .most_rounds = 20, .stride = 0.6});
    value_ = duties * *duty_cost_;
  }

  /// A round takes time in proportion to what is left, and a step fixes a steady share of that. If
  /// time is short the steps grow first, then they get fewer rounds, and then they grow again.
  void fit_to_deadline() {
    const double rounds = std::max(0.0, plan_.deadline - job_.elapsed()) /
                          std::max(1e-6, generation_.round_seconds());
    const double affordable = rounds * std::max(0.02, share_);
    pace_ = std::max(pace_, std::min(1.0, most_step_rounds / std::max(1.0, affordable)));
    step_rounds_ = static_cast<int>(
        std::clamp<double>(affordable * pace_ + 0.01, fewest_step_rounds, most_step_rounds));
    hurry_ = std::max(1.0, fewest_step_rounds / std::max(0.1, affordable * pace_));
  }

  /// Fixes the duties that are nearly whole, and then the heaviest, while the weight that they lack
  /// stays within a share of all that is free.
  [[nodiscard]] Restrictions with_heaviest_fixed() const {
    constexpr double nearly_whole = 0.9;
    std::vector<Weighted> duties = generation_.master().weights();
    for (Weighted& duty : duties) {
      duty.weight *= shunned_.contains(duty.column->run) ? 0.01 : 1;
    }
    std::ranges::stable_sort(duties, std::greater(), &Weighted::weight);
    double budget = pace_ * hurry_ * (0.03 * free_weight(generation_) + 0.8);
    Restrictions restrictions = generation_.restrictions();
    const std::size_t before = restrictions.fixed().size();
    for (const auto& [column, weight] : duties) {
      if (budget < 1 - weight && restrictions.fixed().size() > before && weight < nearly_whole) {
        break;
      }
      if (restrictions.allows(column->run)) {
        restrictions.fix(column->run);
        budget -= std::max(0.0, 1 - weight);
      }
    }
    return restrictions;
  }

  /// Among many duties, duals that stray far bring in wasteful columns. Among few, it matters more
  /// that the weights meet the rows.
  MasterState settle_step() {
    const double duties = std::max(1.0, free_weight(generation_));
    return settle(
        generation_,
        {.ceiling = plan_.ceiling,
         .least_rounds = 2,
         .most_rounds = step_rounds_,
         .stride = std::clamp(36 / duties, step_rounds_ < most_step_rounds / 2 ? 0.12 : 0.3, 0.6),
         .momentum = duties < 80 ? full_momentum : 0});
  }

  /// The best that a schedule can still be hoped to cost.
  [[nodiscard]] double hope() const {
    return std::max(network_.grid.round_up(value_ - 3 * doubt * network_.cost_unit),
                    network_.has_coarse_costs() ? 0 : 1.001 * plan_.value);
  }

  /// Whether the value has leapt, and past all hope or with the rows still unmet.
  [[nodiscard]] bool ruinous(const MasterState& state, std::size_t fixed) const {
    const double leap = 0.15 * network_.cost_unit * std::max(1.0, static_cast<double>(fixed) / 4);
    return state.value - value_ > leap && (state.value > hope() + doubt * network_.cost_unit ||
                                           !meets_rows(state.shortfall, free_weight(generation_)));
  }

  /// Slows down if the duties still to be fixed would, at this rate, lose more than can be spared.
  void set_pace(double value, std::size_t fixed) {
    loss_ += 0.5 * ((value - value_) / static_cast<double>(fixed) - loss_);
    value_ = value;
    const double spare =
        0.5 * std::max(0.0, hope() - value) / std::max(1.0, free_weight(generation_));
    pace_ = std::clamp(loss_ > spare + 0.002 * network_.cost_unit ? pace_ / 1.5 : pace_ * 1.2,
                       slowest_pace, fastest_pace);
  }

  Generation& generation_;
  Job& job_;
  const Network& network_;
  const DivePlan& plan_;
  std::optional<double> duty_cost_;
  double value_;
  double spare_duties_;
  double loss_ = 0;      ///< Of value for each duty fixed, lately.
  double pace_ = 0.7;    ///< The size of a step, as quality allows.
  double hurry_ = 1;     ///< How many times that the deadline needs.
  double share_ = 0.04;  ///< Of what is left, that a step of unit pace fixes.
  int step_rounds_ = most_step_rounds;
  int undone_ = 0;
  std::set<Run> shunned_;  ///< Those of the steps that were undone.
};

}  // namespace

bool dive(Generation& generation, const DivePlan& plan) { return Dive(generation, plan).run(); }

}  // namespace runcut
