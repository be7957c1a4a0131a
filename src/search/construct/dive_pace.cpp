#include "search/construct/dive_pace.hpp"

#include <algorithm>
#include <cmath>

#include "network/size.hpp"

namespace runcut {
namespace {

/// A hurried dive that may miss rows leaves less to mend if it takes few and long steps.
bool may_stride(const ColumnGeneration& generation, const DivePlan& plan) {
  const Network& network = generation.network();
  const double trips =
      generation.restrictions().coverage().remaining() * static_cast<double>(network.trips);
  const bool hurried =
      plan.rounds < unbounded || plan.deadline - generation.job().elapsed() <
                                     dive_params.striding.rounds * generation.round_seconds();
  return has_many_duties(network) && trips > static_cast<double>(most_trips_of_a_small_network) &&
         !(hurried && plan.penalty < unbounded);
}

double care_for(const ColumnGeneration& generation) {
  constexpr DiveParams::Striding params = dive_params.striding;
  const bool rest_places = std::ranges::any_of(
      generation.network().rules, [](const DutyRule& rule) { return rule.rest_ways != nullptr; });
  return std::max(rest_places ? params.rest_places : 1,
                  std::cbrt(generation.free_weight() / params.usual_duties));
}

}  // namespace

DivePace::DivePace(const ColumnGeneration& generation, const DivePlan& plan)
    : generation_(generation),
      plan_(plan),
      first_remaining_(remaining()),
      strides_(may_stride(generation, plan)),
      care_(plan.care * care_for(generation)),
      work_left_(plan.rounds * first_remaining_) {}

void DivePace::plan_step() {
  strides_ = strides_ && generation_.free_weight() > dive_params.striding.fewest_duties;
  strides_ ? plan_stride() : fit_to_deadline();
}

/// The fewer duties are left, the less can they make up for a poor one, and the less a round takes.
/// So the share falls with their root, and what is left then takes twice the time of a round over
/// the share.
void DivePace::plan_stride() {
  constexpr DiveParams::Striding params = dive_params.striding;
  const double left = std::sqrt(remaining() / first_remaining_);
  const double seconds = plan_.deadline - generation_.job().elapsed();
  const double affordable =
      seconds * left / (params.overhead * std::max(1e-6, generation_.round_seconds()));
  work_ = std::max(params.least_rounds,
                   std::min({caution_ * plan_.rounds, care_ * params.rounds, affordable}));
  const double share = 2 * params.lack * left / work_;
  rounds_ = std::max(params.step_rounds, static_cast<int>(std::lround(params.step_share / share)));
  weight_ = rounds_ * share * generation_.free_weight() + params.step_weight;
}

/// A round takes time in proportion to what is left, and a step fixes a steady share of that. If
/// time is short the steps grow first, then they get fewer rounds, and then they grow again.
void DivePace::fit_to_deadline() {
  const double seconds = plan_.deadline - generation_.job().elapsed();
  const double rounds = std::max(
      0.0, std::min(seconds / std::max(1e-6, generation_.round_seconds()),
                    std::max(work_left_, dive_params.least_work * plan_.rounds) / remaining()));
  const double affordable = rounds * std::max(dive_params.first_progress / 2, share_);
  pace_ = std::max(pace_, std::min(1.0, dive_params.most_rounds / std::max(1.0, affordable)));
  rounds_ = static_cast<int>(std::clamp<double>(
      affordable * pace_ + 0.01, dive_params.fewest_rounds, dive_params.most_rounds));
  hurry_ = std::max(1.0, dive_params.fewest_rounds / std::max(0.1, affordable * pace_));
  weight_ = pace_ * hurry_ *
            (dive_params.step_share * generation_.free_weight() + dive_params.step_weight);
}

double DivePace::step_size() const {
  const double duties = std::max(1.0, generation_.free_weight());
  if (strides_) {
    return std::min(dive_params.longest_step, dive_params.striding.step_duties *
                                                  std::min(dive_params.striding.most_step_growth,
                                                           work_ / dive_params.striding.rounds) /
                                                  duties);
  }
  const bool hurried = rounds_ < dive_params.most_rounds / 2;
  return std::clamp(dive_params.step_duties / duties,
                    hurried ? dive_params.hurried_step : dive_params.shortest_step,
                    dive_params.longest_step);
}

void DivePace::note_rounds(int rounds) { work_left_ -= rounds * remaining(); }

void DivePace::note_progress(double share_left) {
  share_ = strides_ ? share_ : (1 - share_left) / (pace_ * hurry_);
}

void DivePace::note_value(double value) {
  constexpr DiveParams::Striding params = dive_params.striding;
  if (plan_.value > 0) {
    caution_ =
        std::clamp((value / plan_.value - 1) / params.alarming_loss, caution_, params.most_caution);
  }
}

void DivePace::note_loss(double loss, double spare) {
  if (strides_) {
    return;
  }
  loss_ = (loss_ + loss) / 2;
  pace_ = std::clamp(loss_ > spare + dive_params.negligible_loss * generation_.network().cost_unit
                         ? pace_ / dive_params.slowing
                         : pace_ * dive_params.quickening,
                     dive_params.slowest_pace, dive_params.fastest_pace);
}

}  // namespace runcut
