#include "search/construct/dive.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "search/construct/bus_matching.hpp"
#include "search/relaxation/reoptimize.hpp"
#include "search/relaxation/warm_start.hpp"

namespace runcut {
namespace {

class Dive {
 public:
  Dive(ColumnGeneration& generation, const DivePlan& plan)
      : generation_(generation),
        job_(generation.job()),
        network_(generation.network()),
        plan_(plan),
        duty_cost_(network_.uniform_duty_cost()),
        value_(plan.value),
        spare_duties_(plan.spare_duties),
        work_left_(plan.rounds * generation.restrictions().coverage().remaining()) {}

  bool run() {
    drop_unused_copies();
    if (plan_.keeps_reserves && !duty_cost_) {
      reserve_quotas();
    }
    while (!job_.stopped()) {
      if (!reserved_.empty() && generation_.free_weight() < dive_params.last_duties) {
        release_quotas();
      }
      if (duty_cost_ && generation_.free_weight() < dive_params.last_duties) {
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
      const bool may_undo =
          undone_ < dive_params.most_undone && step_rounds_ == dive_params.most_rounds;
      const auto warm_start = may_undo ? std::optional(WarmStart(generation_)) : std::nullopt;
      generation_.restrict_to(next);
      if (next.coverage().complete()) {
        return true;
      }
      const MasterState state = reoptimize_step();
      if (warm_start && ruinous(state, batch.size())) {
        ++undone_;
        shunned_.insert(batch.begin(), batch.end());
        pace_ = dive_params.slowest_pace;
        generation_.restrict_to(before);
        warm_start->restore(generation_);
        matching_ = std::make_unique<BusMatching>(before);
        continue;
      }
      if (state.value > plan_.ceiling) {
        return false;
      }
      share_ = (1 - next.coverage().remaining() / before.coverage().remaining()) / (pace_ * hurry_);
      set_pace(state.value, batch.size());
      if (plan_.on_step) {
        plan_.on_step(next);
      }
    }
    return false;
  }

 private:
  void drop_unused_copies() {
    if (network_.trips <= dive_params.dropping_trips || !network_.has_several_copies()) {
      return;
    }
    step_rounds_ = dive_params.fewest_rounds;
    reoptimize_step();
    for (const double least : dive_params.least_uses) {
      const IndexedVector<CopyIndex, double> use = WarmStart(generation_).copies_in_use();
      Restrictions next = generation_.restrictions();
      for (const IndexRange<CopyIndex> copies : network_.copies_by_trip()) {
        const double most = *std::max_element(use.begin() + copies.first.value(),
                                              use.begin() + copies.last.value());
        for (const CopyIndex copy : copies) {
          if (use[copy] < least * most && matching_->drop(copy)) {
            next.drop(copy);
          }
        }
      }
      generation_.restrict_to(std::move(next));
      value_ = reoptimize_step().value;
    }
  }

  void reserve_quotas() {
    Restrictions next = generation_.restrictions();
    for (const FlowIndex flow : network_.flows.indices()) {
      const RowIndex row = network_.flows[flow].from;
      if (flow == network_.duty_count || row == absent ||
          network_.rows[row].kind != RowKind::side) {
        continue;
      }
      const Bounds bounds = next.flow_bounds()[flow];
      const double dual = generation_.master().duals()[row];
      const double reserve =
          std::floor(std::min({dive_params.most_reserved, (bounds.upper - bounds.lower) / 2,
                               generation_.free_weight() / dive_params.duties_a_reserve}));
      if (dual != 0 && reserve > 0) {
        reserved_.emplace_back(flow, bounds);
        next.bound(flow, {bounds.lower + (dual > 0 ? reserve : 0),
                          bounds.upper - (dual < 0 ? reserve : 0)});
      }
    }
    if (!reserved_.empty()) {
      generation_.restrict_to(std::move(next));
    }
  }

  void release_quotas() {
    Restrictions next = generation_.restrictions();
    for (const auto& [flow, bounds] : std::exchange(reserved_, {})) {
      next.unbound(flow, bounds);
    }
    generation_.restrict_to(std::move(next));
    value_ = reoptimize_step().value;
  }

  /// When the objective counts duties, a fraction of one saves nothing, and chasing it packs the
  /// duties so tightly that what is left over makes no legal duty.
  void round_up_duties() {
    const double duties =
        std::ceil(value_ / *duty_cost_ - value_tolerance / 3 + std::exchange(spare_duties_, 0));
    if (duties - value_ / *duty_cost_ < dive_params.fraction ||
        duties <= generation_.restrictions().flow_bounds()[network_.duty_count].lower) {
      return;
    }
    Restrictions next = generation_.restrictions();
    next.bound(network_.duty_count, {duties, unbounded});
    generation_.restrict_to(std::move(next));
    // The count now bears the whole cost, which the master would take many rounds to find out.
    Duals duals(network_.rows.size());
    duals[network_.flows[network_.duty_count].from] = *duty_cost_;
    generation_.master().suggest(duals);
    reoptimize(generation_, {.least_rounds = dive_params.fewest_rounds,
                             .most_rounds = dive_params.rounding_rounds,
                             .step_size = dive_params.longest_step});
    value_ = duties * *duty_cost_;
  }

  /// A round takes time in proportion to what is left, and a step fixes a steady share of that. If
  /// time is short the steps grow first, then they get fewer rounds, and then they grow again.
  void fit_to_deadline() {
    const double rounds = std::max(
        0.0,
        std::min((plan_.deadline - job_.elapsed()) / std::max(1e-6, generation_.round_seconds()),
                 std::max(work_left_, dive_params.least_work * plan_.rounds) /
                     generation_.restrictions().coverage().remaining()));
    const double affordable = rounds * std::max(dive_params.first_progress / 2, share_);
    pace_ = std::max(pace_, std::min(1.0, dive_params.most_rounds / std::max(1.0, affordable)));
    step_rounds_ = static_cast<int>(std::clamp<double>(
        affordable * pace_ + 0.01, dive_params.fewest_rounds, dive_params.most_rounds));
    hurry_ = std::max(1.0, dive_params.fewest_rounds / std::max(0.1, affordable * pace_));
  }

  /// Whether the duty would be one too many of its kind.
  [[nodiscard]] bool passes_quota(const Restrictions& restrictions, const Column& column) const {
    return std::ranges::any_of(counts_, [&](FlowIndex flow) {
      return network_.counts(flow, column.path.type) && restrictions.room(flow) < 1;
    });
  }

  /// Fixes the duties that are nearly whole, and then the heaviest, while the weight that they lack
  /// stays within a share of all that is free.
  [[nodiscard]] Restrictions with_heaviest_fixed() {
    std::vector<Weighted> duties = generation_.master().weights();
    for (Weighted& duty : duties) {
      duty.weight *= shunned_.contains(duty.column->path) ? dive_params.shunned_share : 1;
    }
    std::ranges::stable_sort(duties, std::greater(), &Weighted::weight);
    double budget = pace_ * hurry_ *
                    (dive_params.step_share * generation_.free_weight() + dive_params.step_weight);
    Restrictions restrictions = generation_.restrictions();
    const std::size_t before = restrictions.fixed().size();
    for (const auto& [column, weight] : duties) {
      if (budget < 1 - weight && restrictions.fixed().size() > before &&
          weight < dive_params.nearly_whole) {
        break;
      }
      if (restrictions.can_fix(column->path) &&
          (restrictions.fixed().size() == before || !passes_quota(restrictions, *column)) &&
          matching_->fix(*column)) {
        restrictions.fix(*column);
        budget -= std::max(0.0, 1 - weight);
      }
    }
    return restrictions;
  }

  MasterState reoptimize_step() {
    const double duties = std::max(1.0, generation_.free_weight());
    const bool hurried = step_rounds_ < dive_params.most_rounds / 2;
    const Round last = reoptimize(
        generation_,
        {.ceiling = plan_.ceiling,
         .least_rounds = 2,
         .most_rounds = step_rounds_,
         .step_size = std::clamp(dive_params.step_duties / duties,
                                 hurried ? dive_params.hurried_step : dive_params.shortest_step,
                                 dive_params.longest_step),
         .momentum = duties < dive_params.momentum_duties ? full_momentum : 0,
         .spare_bus =
             plan_.keeps_reserves && network_.fleets.size() > 1 && duties > dive_params.last_duties
                 ? dive_params.spare_bus
                 : 0});
    work_left_ -= last.number * generation_.restrictions().coverage().remaining();
    return last.master;
  }

  /// The best that a schedule can still be hoped to cost.
  [[nodiscard]] double hope() const {
    return std::max(network_.grid.round_up(value_ - 3 * value_tolerance * network_.cost_unit),
                    network_.has_coarse_costs() ? 0 : (1 + dive_params.hoped_loss) * plan_.value);
  }

  /// Whether the value has leapt, and past all hope or with the rows still unmet.
  [[nodiscard]] bool ruinous(const MasterState& state, std::size_t fixed) const {
    const double leap = dive_params.leap * network_.cost_unit *
                        std::max(1.0, static_cast<double>(fixed) / dive_params.leap_duties);
    return state.value - value_ > leap &&
           (state.value > hope() + value_tolerance * network_.cost_unit ||
            !meets_rows(state.infeasibility, generation_.free_weight()));
  }

  /// Slows down if the duties still to be fixed would, at this rate, lose half of what can be
  /// spared.
  void set_pace(double value, std::size_t fixed) {
    loss_ = (loss_ + (value - value_) / static_cast<double>(fixed)) / 2;
    value_ = value;
    const double spare =
        std::max(0.0, hope() - value) / 2 / std::max(1.0, generation_.free_weight());
    pace_ = std::clamp(loss_ > spare + dive_params.negligible_loss * network_.cost_unit
                           ? pace_ / dive_params.slowing
                           : pace_ * dive_params.quickening,
                       dive_params.slowest_pace, dive_params.fastest_pace);
  }

  ColumnGeneration& generation_;
  Job& job_;
  const Network& network_;
  const DivePlan& plan_;
  std::optional<double> duty_cost_;
  double value_;
  double spare_duties_;
  double work_left_;                           ///< In rounds of the whole network.
  double loss_ = 0;                            ///< Of value for each duty fixed, lately.
  double pace_ = dive_params.first_pace;       ///< The size of a step, as quality allows.
  double hurry_ = 1;                           ///< How many times that the deadline needs.
  double share_ = dive_params.first_progress;  ///< Of what is left, that a step of unit pace fixes.
  int step_rounds_ = dive_params.most_rounds;
  std::vector<FlowIndex> counts_ = network_.count_quotas();
  std::unique_ptr<BusMatching> matching_ =
      std::make_unique<BusMatching>(generation_.restrictions());
  int undone_ = 0;
  std::vector<std::pair<FlowIndex, Bounds>> reserved_;  ///< With their whole bounds.
  std::set<DutyPath> shunned_;                          ///< Those of the steps that were undone.
};

}  // namespace

bool dive(ColumnGeneration& generation, const DivePlan& plan) {
  generation.set_penalty(plan.penalty);
  const bool whole = Dive(generation, plan).run();
  generation.set_penalty(unbounded);
  return whole;
}

}  // namespace runcut
