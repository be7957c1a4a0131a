#include "pricing/partners.hpp"

#include <algorithm>

namespace runcut {

void Partners::begin(const Outlook& outlook) {
  const DutyRule& rule = outlook.tariff.rule;
  const Range work = rule.work.allowed;
  // From the tables' floats, the slope's error would grow with each minute along the line.
  const auto total_cost = [&](Minutes total) {
    return rule.work_cost(total) + rule.pay_cost(total);
  };
  const Minutes touch = std::max(work.min, work.max - (work.max - work.min) / 8);
  const double slope = total_cost(touch) - total_cost(touch - 1);
  work_minute_ = static_cast<float>(slope);
  no_work_ = static_cast<float>(total_cost(touch) - slope * touch);
  if (scratch_.size() == 0) {
    scratch_.reset(2, outlook.first.longest() + 1);
  }
  for (Minutes length = 0; length <= outlook.first.longest(); ++length) {
    scratch_[1][length] = work_minute_ * static_cast<float>(length);
  }
  const View& view = outlook.later.view();
  floors_.assign(view.ends.size() * outlook.later.lanes().size(), -unreachable);
  letdowns_.assign(view.ends.size(), 0);
}

void Partners::forget_letdowns() { std::ranges::fill(letdowns_, 0.0F); }

float Partners::floor_of(const View::Gate& start, std::int32_t lane) {
  const Sweep& sweep = outlook_->later;
  float& floor =
      floors_[static_cast<std::size_t>(&start - sweep.view().ends.data()) * sweep.lanes().size() +
              lane];
  if (floor == -unreachable) {
    const auto [first, last] = outlook_->lengths(start, no_limit);
    floor = sweep.cost(start) + outlook_->kernels.least_sum(sweep.pieces(start, lane) + first,
                                                            outlook_->tariff.piece_costs() + first,
                                                            scratch_[1] + first, last - first + 1);
  }
  return floor;
}

Draft Partners::best(const Outlook& outlook, const Completions& tables, const PieceKey& first,
                     float cutoff) {
  harvest_ = nullptr;
  cutoff_ = cutoff;
  return search(outlook, tables, first);
}

Draft Partners::good(const Outlook& outlook, const Completions& tables, const PieceKey& first,
                     const Harvest& harvest, int tries) {
  harvest_ = &harvest;
  tries_ = tries;
  cutoff_ = unreachable;
  return search(outlook, tables, first);
}

Draft Partners::search(const Outlook& outlook, const Completions& tables, const PieceKey& first) {
  outlook_ = &outlook;
  tables_ = &tables;

  const View::Gate& end = *first.end;
  const Minutes walk = outlook.first.lanes()[first.lane].walk;
  current_.pieces[0] = first;
  found_.reduced_cost = unreachable;
  take_break({.done = 1,
              .began = end.time - first.length - walk,
              .minute = end.time + end.walk,
              .work = first.length,
              .extra = outlook.tariff.rule.paid_walk(walk + end.walk),
              .cost = outlook.tariff.constant +
                      outlook.first.pieces(end, first.lane)[first.length] +
                      outlook.first.cost(end) + outlook.tariff.piece_costs()[first.length],
              .end = end.move});
  return found_;
}

Minutes Partners::counted_total(const Partial& duty) const {
  return duty.work + (outlook_->counting.by_pay ? duty.extra : 0);
}

float Partners::cost_before_tables(const Partial& duty) const {
  return duty.cost + duty.surcharge +
         outlook_->counting.extra_minute * static_cast<float>(duty.extra);
}

void Partners::take_break(const Partial& duty) {
  const Outlook& outlook = *outlook_;
  const DutyRule& rule = outlook.tariff.rule;
  const std::span<const Minutes> minutes = tables_->sign_on_minutes();
  const Minutes latest = tables_->sign_ons(duty.done).max;
  const int first = tables_->rank_from(duty.minute + rule.rest.allowed.min);
  const int count =
      tables_->rank_from(std::min(duty.minute + rule.rest.allowed.max, latest) + 1) - first;
  if (count <= 0) {
    return;
  }
  const auto resumed = [&](int rank) {
    Partial next = duty;
    next.minute = minutes[rank];
    next.extra += rule.paid_break(next.minute - duty.minute);
    next.cost += static_cast<float>(rule.break_cost(next.minute - duty.minute));
    return next;
  };
  const bool learns = harvest_ != nullptr && duty.done + 1 == rule.pieces;
  float* letdowns = letdowns_.data() + first;
  std::vector<float>& estimates = estimates_[duty.done];
  estimates.resize(static_cast<std::size_t>(count) + vector_floats);
  const float before = cost_before_tables(duty);
  const Minutes total = counted_total(duty);
  const Range totals = tables_->totals(duty.done);
  for (const Stretch lengths : outlook.counting.breaks) {
    const int end =
        std::min(first + count, tables_->rank_from(duty.minute + lengths.minutes.max + 1));
    for (int rank = tables_->rank_from(duty.minute + lengths.minutes.min); rank < end; ++rank) {
      const Minutes length = minutes[rank] - duty.minute;
      const Minutes counted = total + (lengths.counts ? length : 0);
      estimates[rank - first] = !totals.contains(counted)
                                    ? unreachable
                                    : before + lengths.at(length) +
                                          tables_->from(duty.done, rank)[counted] +
                                          (learns ? letdowns[rank - first] : 0);
    }
  }

  const int most_tries = harvest_ != nullptr ? tries_ : no_limit;
  for (int tries = 0; tries < most_tries; ++tries) {
    const float least = outlook.kernels.least(estimates.data(), count);
    if (least >= cutoff_) {
      break;
    }
    const auto index = static_cast<int>(std::ranges::find(estimates, least) - estimates.begin());
    estimates[index] = unreachable;
    const float seen = sign_on(resumed(first + index));
    if (learns && seen < unreachable) {
      letdowns[index] = std::max(0.0F, letdowns[index] + seen - least);
    }
  }
}

float Partners::sign_on(const Partial& duty) {
  const Outlook& outlook = *outlook_;
  const std::span<const View::Lane> lanes = outlook.later.lanes();
  const bool last = duty.done + 1 == outlook.tariff.rule.pieces;
  const auto aboard = [&](const View::Gate& start, std::int32_t lane) {
    Partial next = duty;
    next.minute += start.walk + lanes[lane].walk;
    next.extra += outlook.tariff.rule.paid_walk(start.walk + lanes[lane].walk);
    next.cost += outlook.later.cost(start);
    next.surcharge += harvest_ != nullptr ? harvest_->surcharge(start) : 0;
    next.end = lanes[lane].only;
    return next;
  };
  if (last) {
    choices_.clear();
  }
  for (const View::Gate& start : outlook.starts_at(duty.minute)) {
    for (std::int32_t lane = 0; std::cmp_less(lane, lanes.size()); ++lane) {
      if (!outlook.allows_break(duty.end, start.move) ||
          !outlook.allows_type(start.move, lanes[lane].only)) {
        continue;
      }
      if (!last) {
        middle_piece(aboard(start, lane), start, lane);
      } else if (outlook.allows_break(lanes[lane].only, absent)) {
        choices_.push_back(
            {floor_of(start, lane) + (harvest_ != nullptr ? harvest_->surcharge(start) : 0), &start,
             lane});
      }
    }
  }
  constexpr int most_scans = 3;
  float seen = unreachable;
  const float before =
      duty.cost + duty.surcharge + no_work_ + work_minute_ * static_cast<float>(duty.work);
  for (int scans = 0; last && !choices_.empty() && (harvest_ == nullptr || scans < most_scans);
       ++scans) {
    const auto best = std::ranges::min_element(choices_, {}, &Choice::floor);
    if (before + best->floor >= cutoff_) {
      return std::min(seen, before + best->floor);
    }
    seen = std::min(seen, last_piece(aboard(*best->start, best->lane), *best->start, best->lane));
    *best = choices_.back();
    choices_.pop_back();
  }
  return seen;
}

/// Here `duty.minute` is the sign-off that a piece of no length would have.
float Partners::last_piece(const Partial& duty, const View::Gate& start, std::int32_t lane) {
  const Outlook& outlook = *outlook_;
  const Tariff& tariff = outlook.tariff;
  const DutyRule& rule = tariff.rule;
  const Minutes deadline = std::min(rule.latest_end, duty.began + rule.max_spread);
  const Range lengths =
      outlook.lengths(start, std::min(deadline - duty.minute, rule.work.allowed.max - duty.work));
  const Minutes shortest = std::max(lengths.min, rule.work.allowed.min - duty.work);
  const int count = lengths.max - shortest + 1;
  if (count <= 0) {
    return unreachable;
  }
  const float* totals = tariff.total_costs() + duty.work + shortest;
  if (tariff.most_extra > 0 || tariff.free_spread < rule.max_spread) {
    outlook.kernels.add(scratch_[0], tariff.work_costs() + duty.work + shortest,
                        tariff.pay_costs() + duty.work + duty.extra + shortest, count);
    outlook.kernels.add(scratch_[0], scratch_[0],
                        tariff.spread_costs() + duty.minute - duty.began + shortest, count);
    totals = scratch_[0];
  }
  const float* paths = outlook.later.pieces(start, lane) + shortest;
  const float* pieces = tariff.piece_costs() + shortest;
  const float least = outlook.kernels.least_sum(paths, pieces, totals, count);
  if (duty.cost + duty.surcharge + least >= cutoff_) {
    return duty.cost + duty.surcharge + least;
  }
  cutoff_ = duty.cost + duty.surcharge + least;
  current_.pieces[duty.done] = {&start, lane,
                                shortest + where_sum_is(paths, pieces, totals, count, least)};
  found_ = {current_.pieces, duty.cost + least};
  return cutoff_;
}

void Partners::middle_piece(const Partial& duty, const View::Gate& start, std::int32_t lane) {
  const Outlook& outlook = *outlook_;
  const Range sign_offs = tables_->sign_offs(duty.done + 1);
  Range lengths = outlook.lengths(start, sign_offs.max - duty.minute);
  lengths.min = std::max(lengths.min, sign_offs.min - duty.minute);
  const auto worked = [&](Minutes length) {
    Partial next = duty;
    ++next.done;
    next.minute += length;
    next.work += length;
    next.cost += outlook.later.pieces(start, lane)[length] + outlook.tariff.piece_costs()[length];
    return next;
  };
  const float* paths = outlook.later.pieces(start, lane);
  const float* own = outlook.tariff.piece_costs();
  const Minutes total = counted_total(duty);
  const Range totals = tables_->totals(duty.done + 1);
  lengths = {std::max(lengths.min, totals.min - total), std::min(lengths.max, totals.max - total)};
  const float before = cost_before_tables(duty);
  const auto promise = [&](Minutes length) {
    return paths[length] == unreachable
               ? unreachable
               : before + paths[length] + own[length] +
                     tables_->after(duty.done + 1, duty.minute + length)[total + length];
  };
  const auto follow = [&](Minutes length) {
    current_.pieces[duty.done] = {&start, lane, length};
    take_break(worked(length));
  };
  Minutes best = absent;
  float least = cutoff_;
  for (Minutes length = lengths.min; length <= lengths.max; ++length) {
    if (const float value = promise(length); value < least) {
      least = value;
      best = length;
    }
  }
  if (best == absent) {
    return;
  }
  follow(best);
  for (Minutes length = lengths.min; harvest_ == nullptr && length <= lengths.max; ++length) {
    if (length != best && promise(length) < cutoff_) {
      follow(length);
    }
  }
}

}  // namespace runcut
