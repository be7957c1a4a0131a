#include "pricing/pairing/partners.hpp"

#include <algorithm>
#include <optional>

namespace runcut {

void Partners::begin(const PricingContext& context) {
  const DutyRule& rule = context.costs.rule;
  const Range work = rule.work();
  // From the tables' floats, the slope's error would grow with each minute along the line.
  const auto total_cost = [&](Minutes total) {
    return rule.work_cost(total) + rule.pay_cost(total);
  };
  const Minutes touch = std::max(work.min, work.max - (work.max - work.min) / 8);
  const double slope = total_cost(touch) - total_cost(touch - 1);
  work_minute_ = static_cast<float>(slope);
  extra_minute_ = static_cast<float>(rule.pay_cost(touch) - rule.pay_cost(touch - 1));
  no_work_ = static_cast<float>(total_cost(touch) - slope * touch);
  if (scratch_.size() == 0) {
    scratch_.reset(2, context.first.longest() + 1);
  }
  for (Minutes length = 0; length <= context.first.longest(); ++length) {
    scratch_[1][length] = work_minute_ * static_cast<float>(length);
  }
  const View& view = context.later.view();
  floors_.assign(view.ends.size() * context.later.most_classes(), -unreachable);
  start_floors_.assign(view.ends.size(), -unreachable);
  corrections_.assign(context.later.timeline_rows(), 0);
}

void Partners::forget_corrections() { std::ranges::fill(corrections_, 0.0F); }

float Partners::floor_of(const View::Gate& start, std::int32_t gate_class) {
  const Sweep& sweep = context_->later;
  float& floor =
      floors_[static_cast<std::size_t>(&start - sweep.view().ends.data()) * sweep.most_classes() +
              gate_class];
  if (floor == -unreachable) {
    const auto [first, last] = context_->lengths(start, no_limit);
    floor = sweep.cost(start) +
            paid_extra(context_->costs.rule.paid_walk(sweep.classes(start)[gate_class].walk)) +
            context_->kernels.least_sum(sweep.pieces(start, gate_class) + first,
                                        context_->costs.piece_costs() + first, scratch_[1] + first,
                                        last - first + 1);
  }
  return floor;
}

float Partners::floor_of(const View::Gate& start) {
  float& floor = start_floors_[&start - context_->later.view().ends.data()];
  if (floor == -unreachable) {
    floor = unreachable;
    for (std::int32_t gate_class = 0;
         std::cmp_less(gate_class, context_->later.classes(start).size()); ++gate_class) {
      floor = std::min(floor, floor_of(start, gate_class));
    }
  }
  return floor;
}

Draft Partners::best(const PricingContext& context, const Completions& tables,
                     const PieceKey& first, float cutoff) {
  collector_ = nullptr;
  cutoff_ = cutoff;
  return search(context, tables, first);
}

Draft Partners::good(const PricingContext& context, const Completions& tables,
                     const PieceKey& first, const ColumnCollector& collector, int tries) {
  collector_ = &collector;
  tries_ = tries;
  cutoff_ = unreachable;
  return search(context, tables, first);
}

Draft Partners::search(const PricingContext& context, const Completions& tables,
                       const PieceKey& first) {
  context_ = &context;
  tables_ = &tables;
  const View::Gate& end = *first.end;
  const Minutes walk = context.first.classes(end)[first.gate_class].walk;
  current_.pieces[0] = first;
  found_.reduced_cost = unreachable;
  take_break({.done = 1,
              .began = end.time - first.length - walk,
              .minute = end.time + end.walk,
              .work = first.length,
              .extra = context.costs.rule.paid_walk(walk + end.walk),
              .cost = context.costs.constant +
                      context.first.pieces(end, first.gate_class)[first.length] +
                      context.first.cost(end) + context.costs.piece_costs()[first.length],
              .end = end.move,
              .site = context.costs.rule.rest_ways ? end.site : absent,
              .walk = end.walk});
  return found_;
}

Minutes Partners::counted_total(const Partial& duty) const {
  return duty.work + (context_->counting.by_pay ? duty.extra : 0);
}

float Partners::cost_before_tables(const Partial& duty) const {
  return duty.cost + duty.surcharge +
         context_->counting.extra_minute * static_cast<float>(duty.extra);
}

void Partners::list_legs(const Partial& duty, std::vector<Leg>& legs) const {
  const DutyRule& rule = context_->costs.rule;
  const PricingContext::BreakDemand demand = context_->break_demand(duty.done);
  legs.clear();
  const auto add = [&](SiteIndex site, Way way) {
    const Timeline& line = context_->later.timeline(site);
    Leg leg{site, duty};
    leg.duty.minute += way.minutes() - duty.walk;
    leg.duty.extra += rule.paid_walk(way.minutes() - duty.walk);
    const Range ends = tables_->sign_ons(duty.done);
    const Minutes latest = std::min(
        {leg.duty.minute + rule.break_length().max, ends.max, rule.latest_break() + way.back});
    leg.first_rank = line.rank_from(
        std::max({ends.min, demand.lasts_until + way.back,
                  leg.duty.minute + std::max(rule.break_length().min, demand.length)}));
    leg.count = line.rank_from(latest + 1) - leg.first_rank;
    if (leg.count > 0 &&
        Range{rule.earliest_break(), demand.begins_by}.contains(leg.duty.minute - way.back)) {
      legs.push_back(leg);
    }
  };
  add(absent, {duty.walk, 0});
  if (duty.site != absent) {
    for (const SiteIndex site : rule.rest_ways->in_reach(duty.site)) {
      add(site, rule.rest_ways->between(duty.site, site).value_or(Way{}));
    }
  }
}

void Partners::estimate(const Leg& leg, bool corrected, float* estimates) const {
  const Partial& duty = leg.duty;
  const Timeline& line = context_->later.timeline(leg.site);
  const float before = cost_before_tables(duty);
  const Minutes total = counted_total(duty);
  const Range totals = tables_->totals(duty.done);
  for (const LinearCost lengths : context_->counting.breaks) {
    const int end =
        std::min(leg.first_rank + leg.count, line.rank_from(duty.minute + lengths.minutes.max + 1));
    for (int rank = std::max(leg.first_rank, line.rank_from(duty.minute + lengths.minutes.min));
         rank < end; ++rank) {
      const Minutes length = line.minutes()[rank] - duty.minute;
      const Minutes counted = total + (lengths.counts ? length : 0);
      const std::size_t row = line.row(rank);
      estimates[rank - leg.first_rank] = totals.contains(counted)
                                             ? before + lengths.at(length) +
                                                   tables_->from(duty.done, row)[counted] +
                                                   (corrected ? corrections_[row] : 0)
                                             : unreachable;
    }
  }
}

void Partners::take_break(const Partial& duty) {
  const PricingContext& context = *context_;
  const DutyRule& rule = context.costs.rule;
  const bool learns = collector_ != nullptr && duty.done + 1 == rule.pieces;
  std::vector<Leg>& legs = legs_[duty.done];
  std::vector<float>& estimates = estimates_[duty.done];
  list_legs(duty, legs);
  int count = 0;
  for (const Leg& leg : legs) {
    estimates.resize(std::max<std::size_t>(estimates.size(), count + leg.count + vector_floats));
    estimate(leg, learns, estimates.data() + count);
    count += leg.count;
  }
  watch_.count(32 + static_cast<std::size_t>(count), context.first.stop());

  const int allowed = count == 0 ? 0 : collector_ != nullptr ? tries_ : no_limit;
  for (int tries = 0; tries < allowed; ++tries) {
    const float least = context.kernels.least(estimates.data(), count);
    if (least >= cutoff_) {
      break;
    }
    auto index = static_cast<int>(std::ranges::find(estimates, least) - estimates.begin());
    estimates[index] = unreachable;
    auto leg = legs.begin();
    for (; index >= leg->count; ++leg) {
      index -= leg->count;
    }
    const Timeline& line = context.later.timeline(leg->site);
    const int rank = leg->first_rank + index;
    Partial next = leg->duty;
    next.minute = line.minutes()[rank];
    next.extra += rule.paid_break(next.minute - leg->duty.minute);
    next.cost += static_cast<float>(rule.break_cost(next.minute - leg->duty.minute));
    const float seen = sign_on(next, leg->site, rank);
    if (float& correction = corrections_[line.row(rank)]; learns && seen < unreachable) {
      correction = std::max(0.0F, correction + seen - least);
    }
  }
}

float Partners::sign_on(const Partial& duty, SiteIndex site, int rank) {
  const PricingContext& context = *context_;
  const Timeline& line = context.later.timeline(site);
  const RestWays* ways = context.costs.rule.rest_ways.get();
  const bool last = duty.done + 1 == context.costs.rule.pieces;
  const auto aboard = [&](const View::Gate& start, std::int32_t gate_class) {
    const std::span<const View::GateClass> classes = context.later.classes(start);
    Partial next = duty;
    next.minute += line.lead(start) + classes[gate_class].walk;
    next.extra += context.costs.rule.paid_walk(line.lead(start) + classes[gate_class].walk);
    next.cost += context.later.cost(start);
    next.surcharge += collector_ != nullptr ? collector_->surcharge(start) : 0;
    next.end = classes[gate_class].only;
    next.site = ways != nullptr ? classes[gate_class].site : absent;
    next.walk = classes[gate_class].walk;
    return next;
  };
  if (last) {
    choices_.clear();
  }
  const float before = duty.cost + duty.surcharge + no_work_ +
                       work_minute_ * static_cast<float>(duty.work) + paid_extra(duty.extra);
  const bool proving = last && collector_ == nullptr;
  for (const View::Gate* gate : line.starts_at(rank)) {
    const View::Gate& start = *gate;
    const std::span<const View::GateClass> classes = context.later.classes(start);
    const float lead = paid_extra(context.costs.rule.paid_walk(line.lead(start)));
    if (proving && before + lead + floor_of(start) >= cutoff_) {
      continue;
    }
    if (site == absent && ways != nullptr && ways->between(duty.site, start.site)) {
      continue;  // That break is at a rest place.
    }
    if (context.stays_aboard(duty.end, start.move)) {
      continue;
    }
    for (std::int32_t gate_class = 0; std::cmp_less(gate_class, classes.size()); ++gate_class) {
      if (!context.allows_break(duty.end, start.move) ||
          !context.allows_type(start.move, classes[gate_class].only)) {
        continue;
      }
      if (!last) {
        middle_piece(aboard(start, gate_class), start, gate_class);
      } else if (const float floor = lead + floor_of(start, gate_class);
                 !(proving && before + floor >= cutoff_) &&
                 context.allows_break(classes[gate_class].only, absent)) {
        choices_.push_back({floor + (collector_ != nullptr ? collector_->surcharge(start) : 0),
                            &start, gate_class});
      }
    }
  }
  constexpr int most_scans = 3;
  float seen = unreachable;
  for (int scans = 0; last && !choices_.empty() && (collector_ == nullptr || scans < most_scans);
       ++scans) {
    const auto best = std::ranges::min_element(choices_, {}, &Choice::floor);
    if (before + best->floor >= cutoff_) {
      return std::min(seen, before + best->floor);
    }
    seen = std::min(
        seen, last_piece(aboard(*best->start, best->gate_class), *best->start, best->gate_class));
    *best = choices_.back();
    choices_.pop_back();
  }
  return seen;
}

/// Here `duty.minute` is the sign-off that a piece of no length would have.
float Partners::last_piece(const Partial& duty, const View::Gate& start, std::int32_t gate_class) {
  const PricingContext& context = *context_;
  const CostTables& costs = context.costs;
  const DutyRule& rule = costs.rule;
  const Minutes deadline = std::min(rule.latest_end(), duty.began + rule.max_spread());
  const Range lengths =
      context.lengths(start, std::min(deadline - duty.minute, rule.work().max - duty.work));
  const Minutes shortest = std::max(lengths.min, rule.work().min - duty.work);
  const int count = lengths.max - shortest + 1;
  if (count <= 0) {
    return unreachable;
  }
  const float* totals = costs.total_costs() + duty.work + shortest;
  if (costs.most_extra > 0 || costs.free_spread < rule.max_spread()) {
    context.kernels.add(scratch_[0], costs.work_costs() + duty.work + shortest,
                        costs.pay_costs() + duty.work + duty.extra + shortest, count);
    context.kernels.add(scratch_[0], scratch_[0],
                        costs.spread_costs() + duty.minute - duty.began + shortest, count);
    totals = scratch_[0];
  }
  const float* paths = context.later.pieces(start, gate_class) + shortest;
  const float* pieces = costs.piece_costs() + shortest;
  const float least = context.kernels.least_sum(paths, pieces, totals, count);
  if (duty.cost + duty.surcharge + least >= cutoff_) {
    return duty.cost + duty.surcharge + least;
  }
  cutoff_ = duty.cost + duty.surcharge + least;
  current_.pieces[duty.done] = {&start, gate_class,
                                shortest + where_sum_is(paths, pieces, totals, count, least)};
  found_ = {current_.pieces, duty.cost + least};
  return cutoff_;
}

void Partners::middle_piece(const Partial& duty, const View::Gate& start, std::int32_t gate_class) {
  const PricingContext& context = *context_;
  const Range sign_offs = tables_->sign_offs(duty.done + 1);
  Range lengths = context.lengths(start, sign_offs.max - duty.minute);
  lengths.min = std::max(lengths.min, sign_offs.min - duty.minute);
  const auto worked = [&](Minutes length) {
    Partial next = duty;
    ++next.done;
    next.minute += length;
    next.work += length;
    next.cost +=
        context.later.pieces(start, gate_class)[length] + context.costs.piece_costs()[length];
    return next;
  };
  const float* paths = context.later.pieces(start, gate_class);
  const float* own = context.costs.piece_costs();
  const Minutes total = counted_total(duty);
  const Range totals = tables_->totals(duty.done + 1);
  lengths = {std::max(lengths.min, totals.min - total), std::min(lengths.max, totals.max - total)};
  watch_.count(4 + static_cast<std::size_t>(size_of(lengths)), context.first.stop());
  const float before = cost_before_tables(duty);
  const auto promise = [&](Minutes length) {
    return paths[length] == unreachable
               ? unreachable
               : before + paths[length] + own[length] +
                     *tables_->after(context, duty.done + 1, duty.minute + length, duty.site,
                                     total + length);
  };
  const auto follow = [&](Minutes length) {
    current_.pieces[duty.done] = {&start, gate_class, length};
    take_break(worked(length));
  };
  std::optional<Minutes> best;
  float least = cutoff_;
  for (Minutes length = lengths.min; length <= lengths.max; ++length) {
    if (const float value = promise(length); value < least) {
      least = value;
      best = length;
    }
  }
  if (!best) {
    return;
  }
  follow(*best);
  for (Minutes length = lengths.min; collector_ == nullptr && length <= lengths.max; ++length) {
    if (length != best && promise(length) < cutoff_) {
      follow(length);
    }
  }
}

}  // namespace runcut
