#include "network/duty/dominance.hpp"

#include <algorithm>

namespace runcut {

Dominance::Slack Dominance::slack(const DutyState& state) const {
  const Range piece = rule_.piece();
  const Range work = rule_.work();
  const Range between = rule_.break_length();
  const int left = rule_.pieces - state.pieces;
  const Minutes elapsed = state.now - state.since;
  Minutes deadline =
      std::min({rule_.latest_end(), state.sign_on + rule_.max_spread(), end_of_day_});
  if (rule_.law) {
    const Minutes pause_from =
        state.on_break ? state.since - state.walk : state.now - state.law.layover;
    deadline = std::min(deadline, rule_.law->deadline(state.law, pause_from, left > 0));
  }

  // A break at a rest place may spare the walk to the garage, which the state has counted.
  const Minutes soonest = state.now - state.walk;
  Slack room{.piece = {0, 0}, .spread = deadline - soonest};
  if (!state.on_break) {
    room.piece = {std::max({0, piece.min - elapsed, work.min - state.work() - left * piece.max}),
                  piece.max - elapsed};
  }
  const int breaks = state.on_break ? left - 1 : left;
  room.work = {std::max(work.min - state.work(), room.piece.min + left * piece.min),
               std::min({work.max - state.work(), room.spread - breaks * between.min,
                         room.piece.max + left * piece.max})};
  if (state.on_break) {
    const Minutes latest = rule_.latest_break() + (state.site == absent ? 0 : rule_.longest_way());
    room.break_length =
        std::min({between.max - elapsed, latest - soonest, room.spread - room.work.min});
    return room;
  }
  room.piece.max = std::min(room.piece.max, room.work.max - left * piece.min);
  if (left > 0) {
    room.piece.max = std::min(room.piece.max, rule_.latest_break() - between.min - state.now);
  } else {
    room.spread = std::min(room.spread, room.piece.max + longest_walk_);
  }
  return room;
}

/// A total grows no faster than the work, so room beyond the work's is of no use.
Range Dominance::slack_of_total(const DutyState& state, std::size_t total, Range work) const {
  const Range allowed = rule_.limit(summed_measures[total]).allowed;
  return total == 0 ? work
                    : Range{std::max(0, allowed.min - state.sums[total]),
                            std::min(work.max, allowed.max - state.sums[total])};
}

std::optional<Totals> Dominance::room(const DutyState& state) const {
  const Slack room = slack(state);
  bool can = state.breach == 0 && room.piece.min <= room.piece.max && room.break_length >= 0 &&
             !(state.on_break && state.site == absent && state.since < rule_.earliest_break());
  Totals most{};
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    const Range left = slack_of_total(state, total, room.work);
    can = can && left.min <= left.max;
    most[total] = left.max;
  }
  return can ? std::optional(most) : std::nullopt;
}

/// A table that no further work can break counts as not used at all.
void Dominance::add_law(const DutyState& state, Minutes more_work, Usage& used) const {
  const DutyLaw& law = *rule_.law;
  const LawState& own = state.law;
  std::int32_t progress = 0;
  std::int32_t pending = own.layover << 9 | own.meals_owed << 1 | (own.just_boarded ? 1 : 0);
  for (std::size_t index = 0; index < law.stretches.size(); ++index) {
    const bool binds =
        own.counts[index] + own.layover + more_work + law.signing_off > law.stretches[index].max;
    used[resource::first_stretch + index] = binds ? own.counts[index] : -1;
    // The four take more bits than one resource has.
    const std::int32_t step = binds ? own.progress[index] : 0;
    progress |= (step >> 1) << (7 * index);
    pending |= (step & 1) << (24 + index);
  }
  for (std::size_t index = 0; index < law.totals.size(); ++index) {
    const bool binds =
        law.shortfall(own, index, state.work() + more_work, state.driving() + more_work) > 0;
    const Minutes counted =
        law.totals[index].one_in ? state.driving() : state.work() - own.paused_aboard[index];
    used[resource::first_law_total + 2 * index] = binds ? -own.paused[index] : -no_limit;
    used[resource::first_law_total + 2 * index + 1] = binds ? counted : 0;
  }
  used[resource::law_progress] = progress;
  used[resource::law_progress_negated] = -progress;
  used[resource::law_pending] = pending;
  used[resource::law_pending_negated] = -pending;
}

Usage Dominance::usage(const DutyState& state, Detail detail) const {
  const Slack room = slack(state);
  const bool tolerance = rule_.tolerance_minute > 0;
  const bool pay = rule_.paid_minute > 0;
  Usage used{};
  used[resource::min_pieces] = rule_.pieces - state.pieces;
  used[resource::max_pieces] = state.pieces;
  for (std::size_t total = 0; total < summed_measures.size(); ++total) {
    const Range left = slack_of_total(state, total, room.work);
    const Limit& limit = rule_.limit(summed_measures[total]);
    const bool priced = total == 0 ? tolerance || rule_.uneven_minute > 0
                                   : tolerance && limit.stated != limit.allowed;
    std::int32_t* three = &used[resource::first_total + 3 * total];
    three[0] = -left.max;
    three[1] = detail == Detail::upper_totals ? 0 : left.min;
    three[2] = detail == Detail::all && priced ? state.sums[total] : 0;
  }
  if (rule_.law) {
    add_law(state, room.work.max, used);
  }
  if (detail != Detail::all) {
    return used;
  }
  used[resource::min_piece] = room.piece.min;
  used[resource::max_piece] = -room.piece.max;
  used[resource::max_spread] = -room.spread;
  used[resource::max_break] = -room.break_length;

  const Minutes elapsed = state.now - state.since;
  used[resource::priced_piece] = tolerance && !state.on_break ? elapsed : 0;
  used[resource::priced_pay] = pay ? state.work() + state.paid_extra : 0;
  used[resource::priced_spread] = pay && rule_.pay.spread_after < no_limit ? -state.sign_on : 0;
  if (state.site != absent || (state.on_break && rule_.law)) {
    // Its length is still open, and may be too short. To the law a longer one is not always better.
    used[resource::priced_break] = elapsed;
  } else if (state.on_break && rule_.prices_minutes()) {
    used[resource::priced_break] =
        tolerance ? elapsed : std::min(elapsed, rule_.pay.paid_break + 1);
  }
  used[resource::priced_break_negated] = -used[resource::priced_break];
  return used;
}

}  // namespace runcut
