#include "search/construct/dive.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "search/construct/bus_matching.hpp"
#include "search/construct/dive_pace.hpp"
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
        pace_(generation, plan) {}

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
      pace_.plan_step();
      const Restrictions before = generation_.restrictions();
      const Restrictions next = take_step();
      const auto batch = std::span(next.fixed()).subspan(before.fixed().size());
      if (batch.empty()) {
        return false;
      }
      job_.count({.nodes = 1});
      const bool may_undo = undone_ < dive_params.most_undone && !pace_.strides() &&
                            pace_.rounds() == dive_params.most_rounds;
      const auto warm_start = may_undo ? std::optional(WarmStart(generation_)) : std::nullopt;
      generation_.restrict_to(next);
      if (next.coverage().complete()) {
        return true;
      }
      const MasterState state = reoptimize_step();
      if (warm_start && ruinous(state, batch.size())) {
        ++undone_;
        shunned_.insert(batch.begin(), batch.end());
        pace_.slow_down();
        generation_.restrict_to(before);
        warm_start->restore(generation_);
        matching_ = std::make_unique<BusMatching>(before, bus_targets(), job_.overdue());
        continue;
      }
      if (state.value > plan_.ceiling && !pace_.strides()) {
        return false;
      }
      pace_.note_progress(next.coverage().remaining() / before.coverage().remaining());
      note_value(state.value, batch.size());
    }
    return false;
  }

 private:
  void drop_unused_copies() {
    const double size = static_cast<double>(network_.trips) * network_.shifts_a_trip;
    if (size <= static_cast<double>(dive_params.dropping_trips) || !network_.has_several_copies()) {
      return;
    }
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

  /// The buses that the relaxation pays for. Duties that are fixed together can easily need more.
  [[nodiscard]] BusMatching::Targets bus_targets() const {
    BusMatching::Targets targets;
    for (const StockChain& chain : network_.chains) {
      if (chain.buses != absent && network_.flows[chain.buses].cost > 0 &&
          !network_.has_several_copies() && network_.has_drivers && pace_.strides() &&
          plan_.rounds == unbounded) {
        const double buses = generation_.master().flow_value(chain.buses);
        targets[chain.buses] = static_cast<int>(std::ceil(buses - dive_params.bus_fraction));
      }
    }
    return targets;
  }

  [[nodiscard]] Restrictions take_step() {
    if (!pace_.strides()) {
      matching_->raise_targets(no_limit);
    }
    Restrictions next = with_heaviest_fixed();
    while (next.fixed().size() == generation_.restrictions().fixed().size() &&
           matching_->raise_targets(1)) {
      next = with_heaviest_fixed();
    }
    return next;
  }

  /// Whether the duty would be one too many of its kind.
  [[nodiscard]] bool passes_quota(const Restrictions& restrictions, const Column& column) const {
    return std::ranges::any_of(counts_, [&](FlowIndex flow) {
      return network_.counts(flow, column.path.type) && restrictions.room(flow) < 1;
    });
  }

  /// The heaviest first, but see DiveParams::Striding::waste.
  [[nodiscard]] std::vector<Weighted> candidates() const {
    std::vector<std::pair<double, Weighted>> ranked;
    for (Weighted duty : generation_.master().weights()) {
      duty.weight *= shunned_.contains(duty.column->path) ? dive_params.shunned_share : 1;
      double rank = duty.weight;
      if (pace_.strides() && duty.weight < dive_params.nearly_whole) {
        const double waste =
            duty.column->reduced_cost(generation_.mean_duals().duals) / network_.cost_unit;
        rank = std::log(duty.weight) - waste / dive_params.striding.waste;
      } else if (pace_.strides()) {
        rank = unbounded;
      }
      ranked.emplace_back(rank, duty);
    }
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<double, Weighted>::first);
    std::vector<Weighted> duties(ranked.size());
    std::ranges::transform(ranked, duties.begin(), &std::pair<double, Weighted>::second);
    return duties;
  }

  /// Fixes the duties that are nearly whole, and then the heaviest, while the weight that they lack
  /// stays within what the pace allows.
  [[nodiscard]] Restrictions with_heaviest_fixed() {
    double budget = pace_.weight();
    std::size_t refused = 0;
    Restrictions restrictions = generation_.restrictions();
    const std::size_t before = restrictions.fixed().size();
    for (const auto& [column, weight] : candidates()) {
      if (budget < 1 - weight && restrictions.fixed().size() > before &&
          weight < dive_params.nearly_whole) {
        break;
      }
      const std::size_t taken = restrictions.fixed().size() - before;
      if (!restrictions.can_fix(column->path) ||
          (taken > 0 && passes_quota(restrictions, *column))) {
        continue;
      }
      if (matching_->fix(*column)) {
        restrictions.fix(*column);
        budget -= std::max(0.0, 1 - weight);
      } else if (++refused > dive_params.most_refused + dive_params.refused_a_duty * taken &&
                 matching_->raise_targets(1)) {
        refused = 0;
      }
    }
    return restrictions;
  }

  MasterState reoptimize_step() {
    const double duties = std::max(1.0, generation_.free_weight());
    const Round last = reoptimize(
        generation_,
        {.ceiling = plan_.ceiling,
         .least_rounds = 2,
         .most_rounds = pace_.rounds(),
         .step_size = pace_.step_size(),
         .momentum = duties < dive_params.momentum_duties && !pace_.strides() ? full_momentum : 0,
         .spare_bus =
             plan_.keeps_reserves && network_.fleets.size() > 1 && duties > dive_params.last_duties
                 ? dive_params.spare_bus
                 : 0});
    pace_.note_rounds(last.number);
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

  /// The duties still to be fixed may lose half of what can be spared.
  void note_value(double value, std::size_t fixed) {
    const double loss = (value - std::exchange(value_, value)) / static_cast<double>(fixed);
    pace_.note_value(value);
    pace_.note_loss(loss,
                    std::max(0.0, hope() - value) / 2 / std::max(1.0, generation_.free_weight()));
  }

  ColumnGeneration& generation_;
  Job& job_;
  const Network& network_;
  const DivePlan& plan_;
  std::optional<double> duty_cost_;
  double value_;
  double spare_duties_;
  DivePace pace_;
  std::vector<FlowIndex> counts_ = network_.count_quotas();
  std::unique_ptr<BusMatching> matching_ =
      std::make_unique<BusMatching>(generation_.restrictions(), bus_targets(), job_.overdue());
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
