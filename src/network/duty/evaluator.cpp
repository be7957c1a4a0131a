#include "network/duty/evaluator.hpp"

namespace runcut {
namespace {

/// The breach of two pieces that meet on one block, and so are one. No tolerance or looser limit
/// mends that, so it outweighs the breaches that are measured.
constexpr Minutes no_break = 600;

}  // namespace

void DutyEvaluator::start_piece(DutyState& state, const Move& gate) const {
  assert(state.on_break);
  Way way{state.walk, gate.walk};
  if (state.pieces++ == 0) {
    state.sign_on = gate.sign_on();
    observe(state, Measure::sign_on, state.sign_on);
    if (rule_.law) {
      state.breach += rule_.law->sign_on(state.law, state.sign_on);
    }
  } else {
    state.breach += gate.on_foot() && gate.to == state.left_at ? no_break : 0;
    way =
        state.site == absent ? way : rule_.rest_ways->between(state.site, gate.site).value_or(way);
    const Range hours{state.since - state.walk + way.there, gate.start - way.back};
    observe(state, Measure::break_start, hours.min);
    observe(state, Measure::break_end, hours.max);
    observe(state, Measure::break_length, hours.max - hours.min);
    state.paid_extra += rule_.paid_break(hours.max - hours.min);
    if (rule_.law) {
      rule_.law->take_break(state.law, hours);
    }
  }
  state.paid_extra += rule_.paid_walk(way.minutes());
  state.site = absent;
  state.walk = 0;
  state.left_at = absent;
  state.since = gate.start;
  state.on_break = false;
}

void DutyEvaluator::end_piece(DutyState& state, const Move& gate) const {
  assert(!state.on_break);
  observe(state, Measure::piece, gate.end - state.since);
  if (rule_.rest_ways && gate.site != absent && state.pieces < rule_.pieces) {
    state.site = gate.site;
    state.walk = static_cast<std::int16_t>(gate.walk);
  } else {
    state.paid_extra += rule_.paid_walk(gate.walk);
  }
  state.now = state.since = gate.sign_off();
  state.left_at = gate.on_foot() ? gate.from : absent;
  state.on_break = true;
}

double DutyEvaluator::cost(const DutyState& state) const {
  if (!rule_.prices_minutes()) {
    return rule_.fixed_cost;
  }
  Minutes excess = state.excess;
  excess += state.on_break ? 0 : rule_.limit(Measure::piece).excess(state.now - state.since);
  for (std::size_t total = 1; total < summed_measures.size(); ++total) {
    excess += rule_.limit(summed_measures[total]).excess(state.sums[total]);
  }
  return rule_.fixed_cost + rule_.tolerance_minute * excess + rule_.work_cost(state.work()) +
         rule_.pay_cost(state.work() + state.paid_extra) +
         rule_.spread_cost(state.now - state.sign_on);
}

Evaluation DutyEvaluator::finish(DutyState state) const {
  assert(state.on_break);
  observe(state, Measure::sign_off, state.now);
  observe(state, Measure::spread, state.now - state.sign_on);
  Minutes breach = state.breach;
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    breach += rule_.limit(summed_measures[total]).breach(state.sums[total]);
  }
  if (rule_.law) {
    breach += rule_.law->finish(state.law, state.now, state.work(), state.driving());
  }
  return {state.pieces == rule_.pieces, breach, cost(state), state.sums};
}

}  // namespace runcut
