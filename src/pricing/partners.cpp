#include "pricing/partners.hpp"

#include <algorithm>

#include "model/tune.hpp"

namespace runcut {

Draft Partners::best(const Outlook& outlook, const Completions& tables, const PieceKey& first, float cutoff) {
  harvest_ = nullptr;
  cutoff_ = cutoff;
  return search(outlook, tables, first);
}

Draft Partners::good(const Outlook& outlook, const Completions& tables, const PieceKey& first, const Harvest& harvest) {
  harvest_ = &harvest;
  cutoff_ = harvest.threshold() - harvest.surcharge(*first.end);
  return search(outlook, tables, first);
}

Draft Partners::search(const Outlook& outlook, const Completions& tables, const PieceKey& first) {
  outlook_ = &outlook;
  tables_ = &tables;
  if (scratch_.stride() <= outlook.first.longest()) {
    scratch_.reset(1, outlook.first.longest() + 1);
  }
  const View::Gate& end = *first.end;
  const Minutes walk = outlook.first.view().lanes[first.lane].walk;
  current_.pieces[0] = first;
  found_.reduced_cost = unreachable;
  take_break({.done = 1,
              .began = end.time - first.length - walk,
              .minute = end.time + end.walk,
              .work = first.length,
              .extra = outlook.tariff.rule.paid_walk(walk + end.walk),
              .cost = outlook.tariff.constant + outlook.first.pieces(end, first.lane)[first.length] +
                      outlook.first.cost(end) + outlook.tariff.piece_costs()[first.length],
              .end = end.move});
  return found_;
}

float Partners::estimate(const Partial& duty, const float* by_total) const {
  const Counting& counting = outlook_->counting;
  const Minutes total = duty.work + (counting.by_pay ? duty.extra : 0);
  if (!tables_->totals(duty.done).contains(total)) {
    return unreachable;
  }
  return duty.cost + duty.surcharge + counting.extra_minute * static_cast<float>(duty.extra) + by_total[total];
}

void Partners::take_break(const Partial& duty) {
  const Outlook& outlook = *outlook_;
  const DutyRule& rule = outlook.tariff.rule;
  const Minutes first = duty.minute + rule.rest.allowed.min;
  const Minutes last = std::min(duty.minute + rule.rest.allowed.max, tables_->sign_ons(duty.done).max);
  const auto resumed = [&](Minutes sign_on) {
    Partial next = duty;
    next.minute = sign_on;
    next.extra += rule.paid_break(sign_on - duty.minute);
    next.cost += static_cast<float>(rule.break_cost(sign_on - duty.minute));
    return next;
  };
  std::vector<float>& estimates = estimates_[duty.done];
  estimates.resize(static_cast<std::size_t>(std::max(0, last - first + 1)));
  if (outlook.counting.breaks.size() == 1 && outlook.counting.breaks[0].slope == 0 && !outlook.counting.breaks[0].counts) {
    const Partial next = resumed(first);
    for (Minutes sign_on = first; sign_on <= last; ++sign_on) {
      estimates[sign_on - first] = estimate(next, tables_->from(duty.done, sign_on));
    }
  } else {
    for (Minutes sign_on = first; sign_on <= last; ++sign_on) {
      estimates[sign_on - first] = estimate(resumed(sign_on), tables_->from(duty.done, sign_on));
    }
  }
  const int most_tries = harvest_ != nullptr ? static_cast<int>(TUNE("tries", 6)) : no_limit;
  for (int tries = 0; tries < most_tries && !estimates.empty(); ++tries) {
    const auto best = std::ranges::min_element(estimates);
    if (*best >= cutoff_) {
      break;
    }
    *best = unreachable;
    const Partial next = resumed(first + static_cast<Minutes>(best - estimates.begin()));
    const std::vector<View::Lane>& lanes = outlook.later.view().lanes;
    for (const View::Gate& start : outlook.starts_at(next.minute)) {
      if (!outlook.allows_break(duty.end, start.move)) {
        continue;
      }
      for (std::int32_t lane = 0; std::cmp_less(lane, lanes.size()); ++lane) {
        if (!outlook.allows_type(start.move, lanes[lane].only)) {
          continue;
        }
        Partial aboard = next;
        aboard.minute += start.walk + lanes[lane].walk;
        aboard.extra += rule.paid_walk(start.walk + lanes[lane].walk);
        aboard.cost += outlook.later.cost(start);
        aboard.surcharge += harvest_ != nullptr ? harvest_->surcharge(start) : 0;
        aboard.end = lanes[lane].only;
        if (duty.done + 1 < rule.pieces) {
          middle_piece(aboard, start, lane);
        } else if (outlook.allows_break(aboard.end, absent)) {
          last_piece(aboard, start, lane);
        }
      }
    }
  }
}

/// Here `duty.minute` is the sign-off that a piece of no length would have.
void Partners::last_piece(const Partial& duty, const View::Gate& start, std::int32_t lane) {
  const Outlook& outlook = *outlook_;
  const Tariff& tariff = outlook.tariff;
  const DutyRule& rule = tariff.rule;
  const Minutes deadline = std::min(rule.latest_end, duty.began + rule.max_spread);
  const Range lengths = outlook.lengths(start, std::min(deadline - duty.minute, rule.work.allowed.max - duty.work));
  const Minutes shortest = std::max(lengths.min, rule.work.allowed.min - duty.work);
  const int count = lengths.max - shortest + 1;
  if (count <= 0) {
    return;
  }
  const float* totals = tariff.total_costs() + duty.work + shortest;
  if (tariff.most_extra > 0 || tariff.free_spread < rule.max_spread) {
    outlook.kernels.add(scratch_[0], tariff.work_costs() + duty.work + shortest, tariff.pay_costs() + duty.work + duty.extra + shortest, count);
    outlook.kernels.add(scratch_[0], scratch_[0], tariff.spread_costs() + duty.minute - duty.began + shortest, count);
    totals = scratch_[0];
  }
  const float* paths = outlook.later.pieces(start, lane) + shortest;
  const float* pieces = tariff.piece_costs() + shortest;
  const float least = outlook.kernels.least_sum(paths, pieces, totals, count);
  if (duty.cost + duty.surcharge + least >= cutoff_) {
    return;
  }
  cutoff_ = duty.cost + duty.surcharge + least;
  current_.pieces[duty.done] = {&start, lane, shortest + where_sum_is(paths, pieces, totals, count, least)};
  found_ = {current_.pieces, duty.cost + least};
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
  const auto promise = [&](Minutes length) {
    return estimate(worked(length), tables_->after(duty.done + 1, duty.minute + length));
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
