#include "pricing/resources.hpp"

#include <algorithm>

namespace runcut {

Resources::Resources(const Restrictions& restrictions, std::int32_t type,
                     std::span<const double> duals)
    : restrictions_(restrictions),
      network_(restrictions.network()),
      type_(type),
      rule_(network_.rules[type]),
      per_duty_(rule_.fixed_cost),
      priced_(rule_.paid_minute > 0 || rule_.tolerance_minute > 0 || rule_.uneven_minute > 0) {
  for (const Tally& tally : rule_.tallies) {
    per_duty_ -= duals[tally.row] * tally.per_duty;
    per_work_minute_ -= duals[tally.row] * tally.per_work_minute;
  }
}

Stint Resources::sign_on(Minutes minute) {
  return {.sign_on = minute, .now = minute, .since = minute, .resting = true};
}

Resources::Leeway Resources::leeway(const Stint& stint) const {
  const Range piece = rule_.piece.allowed;
  const Range work = rule_.work.allowed;
  const Range rest = rule_.rest.allowed;
  const int left = rule_.pieces - stint.pieces;
  const Minutes elapsed = stint.now - stint.since;
  const Minutes deadline =
      std::min({rule_.latest_end, stint.sign_on + rule_.max_spread, network_.day.max});

  Leeway room{.piece = {0, 0}, .spread = deadline - stint.now};
  if (!stint.resting) {
    room.piece = {std::max({0, piece.min - elapsed, work.min - stint.work - left * piece.max}),
                  piece.max - elapsed};
  }
  const int breaks = stint.resting ? left - 1 : left;
  room.work = {std::max(work.min - stint.work, room.piece.min + left * piece.min),
               std::min({work.max - stint.work, room.spread - breaks * rest.min,
                         room.piece.max + left * piece.max})};
  if (stint.resting) {
    room.rest =
        std::min({rest.max - elapsed, rule_.latest_break - stint.now, room.spread - room.work.min});
    return room;
  }
  room.piece.max = std::min(room.piece.max, room.work.max - left * piece.min);
  if (left > 0) {
    room.piece.max = std::min(room.piece.max, rule_.latest_break - rest.min - stint.now);
  } else {
    room.spread = std::min(room.spread, room.piece.max + network_.longest_walk);
  }
  return room;
}

std::optional<Stint> Resources::go_on(Stint stint, Minutes until) const {
  const Minutes worked = stint.resting ? 0 : until - stint.now;
  stint.work += worked;
  stint.paid += worked;
  stint.now = until;
  const Leeway room = leeway(stint);
  const bool viable =
      room.piece.min <= room.piece.max && room.work.min <= room.work.max && room.rest >= 0;
  return viable ? std::optional(stint) : std::nullopt;
}

std::optional<Stint> Resources::start(Stint stint, MoveIndex gate) const {
  if (restrictions_.singles_out_any() && !(restrictions_.allows_type(gate, type_) &&
                                           restrictions_.allows_break(stint.last_end, gate))) {
    return std::nullopt;
  }
  const Move& move = network_.moves[gate];
  stint.paid += rule_.paid_break(stint.now - stint.since) + rule_.paid_walk(move.walk);
  stint.now = stint.since = move.time;
  stint.last_end = absent;
  stint.resting = false;
  ++stint.pieces;
  return go_on(stint, network_.nodes[move.to].time);
}

std::optional<Stint> Resources::end(Stint stint, MoveIndex gate) const {
  const Move& move = network_.moves[gate];
  const std::optional<Stint> worked = go_on(stint, move.time);
  if (!worked) {
    return std::nullopt;
  }
  stint = *worked;
  const Leeway room = leeway(stint);
  const bool last = stint.pieces == rule_.pieces;
  if (room.piece.min > 0 || room.spread < move.walk ||
      (!last && move.time + move.walk < rule_.earliest_break)) {
    return std::nullopt;
  }
  if (restrictions_.singles_out(gate)) {
    if (!restrictions_.allows_type(gate, type_) ||
        (last && !restrictions_.allows_break(gate, absent))) {
      return std::nullopt;
    }
    stint.last_end = gate;
  }
  stint.paid += rule_.paid_walk(move.walk);
  stint.now = stint.since = move.time + move.walk;
  stint.resting = true;
  return stint;
}

double Resources::cost_of_totals(const Stint& stint) const {
  return rule_.work_cost(stint.work) + rule_.pay_cost(stint.paid) +
         rule_.spread_cost(stint.now - stint.sign_on);
}

double Resources::step_cost(const Stint& before, const Stint& after) const {
  const bool first = before.pieces == 0;
  const Minutes worked = after.work - before.work;
  double cost = (first ? per_duty_ : 0) + per_work_minute_ * worked;
  if (!priced_) {
    return cost;
  }
  cost += cost_of_totals(after) - (first ? 0 : cost_of_totals(before));
  const Minutes elapsed = before.now - before.since;
  if (!before.resting) {
    cost += rule_.piece_cost(elapsed + worked) - rule_.piece_cost(elapsed);
  } else if (!after.resting) {
    cost += rule_.piece_cost(worked) + (first ? 0 : rule_.break_cost(elapsed));
  }
  return cost;
}

Usage Resources::usage(const Stint& stint, Effort effort) const {
  const Leeway room = leeway(stint);
  Usage used{};
  used[resource::min_pieces] = rule_.pieces - stint.pieces;
  used[resource::max_pieces] = stint.pieces;
  used[resource::max_work] = -room.work.max;
  if (effort == Effort::quick) {
    return used;
  }
  used[resource::min_work] = room.work.min;
  if (effort == Effort::thorough) {
    return used;
  }
  used[resource::min_piece] = room.piece.min;
  used[resource::max_piece] = -room.piece.max;
  used[resource::max_spread] = -room.spread;
  used[resource::max_break] = -room.rest;

  const Minutes elapsed = stint.now - stint.since;
  const bool tolerance = rule_.tolerance_minute > 0;
  const bool pay = rule_.paid_minute > 0;
  used[resource::priced_piece] = tolerance && !stint.resting ? elapsed : 0;
  used[resource::priced_work] = tolerance || rule_.uneven_minute > 0 ? stint.work : 0;
  used[resource::priced_pay] = pay ? stint.paid : 0;
  used[resource::priced_spread] = pay && rule_.pay.spread_after < no_limit ? -stint.sign_on : 0;
  if (stint.resting && priced_) {
    used[resource::priced_break] =
        tolerance ? elapsed : std::min(elapsed, rule_.pay.paid_break + 1);
  }
  used[resource::priced_break_negated] = -used[resource::priced_break];
  used[resource::named_gate] = stint.last_end;
  used[resource::named_gate_negated] = -stint.last_end;
  return used;
}

}  // namespace runcut
