#include "pricing/local/piece_swaps.hpp"

#include <algorithm>
#include <utility>

namespace runcut {

void PieceSwaps::begin(const Network& network, const Duals& duals, double tolerance,
                       std::uint64_t seed) {
  network_ = &network;
  duals_ = &duals;
  tolerance_ = tolerance;
  random_ = Random(seed);
  crowding_.assign(network.nodes.size(), 0);
  for (const bool backward : {false, true}) {
    surcharges_[backward].assign(sweeps_[backward].blocks() * vector_floats, 0);
  }
  columns_.clear();
}

int PieceSwaps::missing_beside(int slot) const {
  int missing = 0;
  for (int other = 0; other < rule().pieces; ++other) {
    missing += other != slot && !has(other) ? 1 : 0;
  }
  return missing;
}

Minutes PieceSwaps::way_after(int slot) const {
  const Outline::Gate& end = pieces_[slot].end;
  const Outline::Gate& start = pieces_[slot + 1].start;
  return static_cast<Minutes>(std::min(ways_.from(rule(), end.site)[start.site],
                                       static_cast<float>(end.walk + start.walk)));
}

void PieceSwaps::measure(Piece& piece) const {
  const auto gate = [this](MoveIndex index) {
    const Move& move = network_->moves[index];
    return Outline::Gate{move.time(), move.walk, Origin::number(move.site)};
  };
  piece.start = gate(piece.moves.front());
  piece.end = gate(piece.moves.back());
  piece.reduced_cost = 0;
  piece.crowding = 0;
  for (const MoveIndex index : piece.moves) {
    const Move& move = network_->moves[index];
    piece.reduced_cost += network_->reduced_cost(move, *duals_);
    piece.crowding += move.is_end() ? 0 : crowding_[move.to];
  }
}

int PieceSwaps::borrow(const DutyPath& known, bool from_first) {
  for (const MoveIndex move : known.moves) {
    __builtin_prefetch(&network_->moves[move]);
  }
  const int count = rule().pieces;
  int slot = from_first ? 0 : count - network_->rules[known.type].pieces;
  for (const MoveIndex move : known.moves) {
    if (slot >= 0 && slot < count) {
      pieces_[slot].moves.push_back(move);
    }
    slot += network_->moves[move].is_end() ? 1 : 0;
  }
  for (int kept = 0; kept < count; ++kept) {
    slot = from_first ? kept : count - 1 - kept;
    Piece& piece = pieces_[slot];
    if (piece.moves.empty()) {
      return kept;
    }
    measure(piece);
    piece.present =
        rule().piece().contains(piece.length()) &&
        (kept == 0 || rule().break_length().contains(break_after(from_first ? slot - 1 : slot)));
    if (!piece.present) {
      return kept;
    }
  }
  return count;
}

Opening PieceSwaps::opening(int slot, bool backward) const {
  const DutyRule& rule = this->rule();
  const LaneSweep& sweep = sweeps_[backward];
  Minutes work = 0;
  Minutes paid = rule.signing() + rule.pay.allowance;
  double rest = rule.fixed_cost + side_.per_duty + rule.paid_minute * rule.guarantee;
  Range hours{no_limit, -no_limit};
  for (int other = 0; other < rule.pieces; ++other) {
    const Piece& piece = pieces_[other];
    if (other == slot || !piece.present) {
      continue;
    }
    work += piece.length();
    rest += piece.reduced_cost + piece.crowding + rule.piece_cost(piece.length());
    hours = {std::min(hours.min, piece.start.time - piece.start.walk),
             std::max(hours.max, piece.end.time + piece.end.walk)};
    paid += rule.paid_walk((other == 0 ? piece.start.walk : 0) +
                           (other + 1 == rule.pieces ? piece.end.walk : 0));
    if (other + 1 != slot && has(other + 1)) {
      paid += rule.paid_walk(way_after(other)) + rule.paid_break(break_after(other));
      rest += rule.break_cost(break_after(other));
    }
  }
  paid += work;
  const auto neighbour = [&](bool later) -> Opening::Neighbour {
    if (!has(later ? slot + 1 : slot - 1)) {
      return {};
    }
    const Outline::Gate& gate = later ? pieces_[slot + 1].start : pieces_[slot - 1].end;
    return {later ? ways_.to(rule, gate.site) : ways_.from(rule, gate.site), sweep.clock(gate.time),
            gate.walk, rule.break_length()};
  };
  const auto kink = [](Minutes from, double slope) {
    return Opening::Kink{static_cast<float>(from), static_cast<float>(slope)};
  };
  const int missing = missing_beside(slot);
  const Range piece = rule.piece();
  const Range stated = rule.limit(Measure::work).stated;
  return {
      .before = neighbour(backward),
      .after = neighbour(!backward),
      .lengths = {std::max(piece.min, rule.work().min - work - missing * piece.max),
                  std::min(piece.max, rule.work().max - work - missing * piece.min)},
      .hours = sweep.clock(hours),
      .allowed = sweep.clock(Range{rule.earliest_start(), rule.latest_end()}),
      .max_spread = rule.max_spread() - missing * (piece.min + rule.break_length().min),
      .rest = rest + side_.per_work_minute * work,
      .paid_walk = static_cast<float>(rule.paid_walk(1)),
      .paid_break = rule.pay.paid_break,
      .pay = {kink(missing > 0 ? 0 : rule.guarantee - paid, rule.paid_minute),
              kink(rule.pay.overtime_after - paid, rule.paid_minute * rule.pay.overtime_premium)},
      .spread =
          kink(rule.pay.spread_after - rule.signing(), rule.paid_minute * rule.pay.spread_premium),
      .work_minute = static_cast<float>(side_.per_work_minute),
      .tolerances = {static_cast<float>(rule.tolerance_minute),
                     rule.limit(Measure::piece).stated,
                     {missing > 0 ? 0 : stated.min - work, stated.max - work},
                     rule.limit(Measure::break_length).stated,
                     kink(rule.target_work - work, rule.uneven_minute)}};
}

Range PieceSwaps::blocks_for(int slot, bool backward, const Opening& opening) {
  const LaneSweep& sweep = sweeps_[backward];
  const Opening::Neighbour& after = opening.after;
  Range minutes{
      std::max(opening.allowed.min, opening.hours.max - opening.max_spread) + opening.lengths.min,
      opening.allowed.max};
  if (after.ways != nullptr) {
    minutes = {
        std::max(minutes.min, after.time - after.breaks.max - after.walk - network_->longest_walk),
        after.time - after.breaks.min};
  }
  const Range all{sweep.block_at(minutes.min), sweep.block_at(minutes.max + 1)};
  const int most = params_.blocks;
  if (all.max - all.min < most) {
    return all;
  }
  int middle = random_.between(all.min - most / 2, all.max + most / 2);
  if (const Piece& piece = pieces_[slot]; piece.present && random_.fraction() < params_.near) {
    middle = sweep.block_at(sweep.clock(backward ? piece.start.time : piece.end.time)) +
             random_.between(-most / 3, most / 3);
  } else if (after.ways != nullptr && random_.fraction() < (after.breaks.min <= opening.paid_break
                                                                ? params_.short_paid_break
                                                                : params_.short_unpaid_break)) {
    middle = all.max;
  }
  const int first = std::clamp(middle - most / 2, all.min, all.max - most + 1);
  return {first, first + most - 1};
}

void PieceSwaps::put(int slot, bool backward, const Fit& fit) {
  Piece& piece = pieces_[slot];
  static_cast<Outline&>(piece) = sweeps_[backward].outline(fit);
  piece.present = true;
  piece.crowding = surcharges_[backward][fit.end];
  piece.moves.clear();
  piece.backward = backward;
  piece.fit = fit;
}

bool PieceSwaps::begin_near(int slot, Minutes minute) {
  const bool backward = slot > 0;
  const LaneSweep& sweep = sweeps_[backward];
  const Range lengths = rule().piece();
  constexpr Minutes about = 10;
  const int block = random_.between(sweep.block_at(sweep.clock(minute) - about),
                                    sweep.block_at(sweep.clock(minute) + about));
  const Fit fit = sweep.best_at(block * vector_floats + random_.between(0, vector_floats - 1),
                                std::max(random_.between(lengths.min, lengths.max),
                                         random_.between(lengths.min, lengths.max)));
  if (fit.cost == unreachable) {
    return false;
  }
  put(slot, backward, fit);
  return lengths.contains(pieces_[slot].length());
}

void PieceSwaps::shorten(Opening& opening, bool last, bool shake) {
  Range& lengths = opening.lengths;
  if (!last) {
    lengths.max =
        std::min(lengths.max, random_.between(lengths.min, lengths.max) + params_.most_change);
    return;
  }
  if (shake) {
    const float chance = random_.fraction();
    lengths.max -= static_cast<Minutes>(
        chance * chance *
        static_cast<float>(std::min(params_.most_shaken, lengths.max - lengths.min)));
  }
  if (random_.fraction() < params_.to_guarantee) {
    const Minutes filling =
        static_cast<Minutes>(opening.pay[0].from) -
        (rule().pieces == 1 ? 0 : rule().paid_break(rule().break_length().min)) -
        random_.between(params_.travel.min, params_.travel.max);
    lengths.max = filling > lengths.min ? std::min(lengths.max, filling) : lengths.max;
  }
}

bool PieceSwaps::fill(int slot, bool shake) {
  const bool backward = has(slot - 1) == has(slot + 1) ? random_.below(2) == 0 : has(slot - 1);
  Opening open = opening(slot, backward);
  const bool last = missing_beside(slot) == 0;
  if (open.lengths.min > open.lengths.max) {
    return false;
  }
  shorten(open, last, shake);
  Piece& piece = pieces_[slot];
  const Range blocks = blocks_for(slot, backward, open);
  if (blocks.min > blocks.max) {
    return false;
  }
  before_ = piece;
  for (int tries = 0; tries < params_.tries && open.lengths.min <= open.lengths.max; ++tries) {
    const Fit fit = sweeps_[backward].best_fit(open, blocks, surcharges_[backward]);
    const double estimate = open.rest + fit.cost;
    if (fit.cost == unreachable || (last && !shake && estimate >= estimate_ - tolerance_)) {
      break;
    }
    put(slot, backward, fit);
    if (before_.present && piece.start == before_.start && piece.end == before_.end &&
        piece.reduced_cost > before_.reduced_cost - 1e-5 * network_->cost_unit) {
      if (!shake) {
        break;
      }
      open.lengths.max = piece.length() - 1;
      continue;
    }
    if (!last || estimate >= best_.crowded) {
      estimate_ = last ? estimate : unreachable;
      return true;
    }
    if (weigh()) {
      if (estimate_ - estimate < params_.unforeseen * network_->cost_unit || tries > 0) {
        return true;
      }
      open.rest = opening(slot, backward).rest;  // The other pieces may be dearer too.
      before_ = piece;
      continue;
    }
    // What the kernel does not know, such as the law, mostly wants a longer break or less work.
    if (open.after.ways != nullptr && random_.fraction() < params_.longer_break) {
      open.after.breaks.min =
          std::min(open.after.breaks.max, break_after(backward ? slot - 1 : slot) +
                                              random_.between(1, params_.most_change));
    } else {
      open.lengths.max = piece.length() - random_.between(1, params_.most_change);
    }
  }
  std::swap(piece, before_);
  return false;
}

bool PieceSwaps::weigh() {
  path_.moves.clear();
  double crowded = side_.per_duty;
  for (Piece& piece : std::span(pieces_).first(rule().pieces)) {
    if (piece.moves.empty()) {
      sweeps_[piece.backward].trace(piece.fit, piece.moves);
      measure(piece);
      surcharges_[piece.backward][piece.fit.end] = piece.crowding;
    }
    path_.moves.insert(path_.moves.end(), piece.moves.begin(), piece.moves.end());
    crowded += piece.reduced_cost + piece.crowding;
  }
  const Evaluation evaluation = network_->evaluate(path_);
  if (!evaluation.legal()) {
    return false;
  }
  for (const MoveIndex move : path_.moves) {
    crowded -= network_->cost(network_->moves[move]);  // The evaluation has it too.
  }
  estimate_ = crowded + evaluation.cost + side_.per_work_minute * evaluation.work();
  if (estimate_ < best_.crowded) {
    best_.path = path_;
    best_.evaluation = evaluation;
    best_.crowded = estimate_;
  }
  return true;
}

void PieceSwaps::take_best() {
  if (best_.crowded >= -tolerance_) {
    return;
  }
  const auto dearer = static_cast<float>(-params_.crowding_share * best_.crowded /
                                         static_cast<double>(best_.path.moves.size()));
  for (const MoveIndex index : best_.path.moves) {
    if (const NodeIndex node = network_->moves[index].to; node != absent) {
      crowding_[node] += dearer;
    }
  }
  for (const Piece& piece : std::span(pieces_).first(rule().pieces)) {
    if (piece.fit.cost < unreachable) {
      surcharges_[piece.backward][piece.fit.end] += dearer * static_cast<float>(piece.moves.size());
    }
  }
  columns_.push_back(network_->column(best_.path, best_.evaluation));
}

void PieceSwaps::search(const Seed& seed) {
  path_.type = seed.type;
  side_ = rule().side_prices(*duals_);
  best_.crowded = -tolerance_;
  estimate_ = unreachable;
  const int count = rule().pieces;
  for (Piece& piece : std::span(pieces_).first(count)) {
    piece.present = false;
    piece.moves.clear();
    piece.fit = {};
  }
  const bool from_first = random_.below(2) == 0;
  const auto slot_at = [&](int step) {
    return from_first ? step % count : count - 1 - step % count;
  };
  int step = seed.known == nullptr ? 0 : borrow(*seed.known, from_first);
  if (step == count) {
    step = static_cast<int>(random_.below(count));
    fill(slot_at(step++), random_.fraction() < params_.shake);
  } else {
    if (step == 0 && count > 1 && !begin_near(slot_at(step++), seed.minute)) {
      return;
    }
    for (; step < count; ++step) {
      if (!fill(slot_at(step), false)) {
        return;
      }
    }
  }
  // Then round the duty, for as long as that gains.
  for (int left = (count - 1) * params_.most_laps, fruitless = 0; left > 0 && fruitless < count - 1;
       --left) {
    fruitless = fill(slot_at(step++), false) ? 0 : fruitless + 1;
  }
  take_best();
}

}  // namespace runcut
