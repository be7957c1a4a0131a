#include "pricing/tables/completions.hpp"

#include <algorithm>

namespace runcut {
namespace {

int size_of(Range range) { return std::max(0, range.max - range.min + 1); }

void clear(const PricingContext& context, float* row, Range range) {
  context.kernels.clear(row + range.min, size_of(range));
}

}  // namespace

void Completions::begin(const PricingContext& context) {
  const DutyRule& rule = context.costs.rule;
  const Network& network = context.restrictions.network();
  const Range piece = rule.piece();
  const Range total = context.counting.total;
  const Minutes extra = context.counting.by_pay ? context.costs.most_extra : 0;
  const int day = size_of(network.day);
  first_minute_ = context.first.view().backward ? -network.day.max : network.day.min;
  minutes_.clear();
  ranks_.clear();
  for (Minutes minute = first_minute_; minute <= first_minute_ + day; ++minute) {
    ranks_.push_back(static_cast<int>(minutes_.size()));
    if (!context.starts_at(minute).empty()) {
      minutes_.push_back(minute);
    }
  }
  for (int done = 1; done < rule.pieces; ++done) {
    Stage& stage = stages_[done];
    const int left = rule.pieces - done;
    stage.totals = {std::max(done * piece.min, total.min - left * piece.max - extra),
                    std::min(done * piece.max + extra, total.max - left * piece.min)};
    stage.after.reserve(day, std::max(1, stage.totals.max + 1));
    stage.from.reserve(day, std::max(1, stage.totals.max + 1));
  }
  unhindered_.assign(minutes_.size(), false);
  scratch_.reserve(4, 2 * (total.max + piece.max + extra + vector_floats));
  suffixes_.reserve(std::min(day, rule.break_length().max + 1) + 1,
                    std::max(1, stages_[rule.pieces - 1].totals.max + 1));
}

void Completions::set_ranges(const PricingContext& context, Range sign_ons) {
  const DutyRule& rule = context.costs.rule;
  const Range piece = rule.piece();
  const Range breaks = rule.break_length();
  const Range starts = context.later.view().sign_offs;
  const Minutes walks = 2 * context.first.view().longest_walk;
  for (int done = 1; done < rule.pieces; ++done) {
    Stage& stage = stages_[done];
    const int left = rule.pieces - done;
    const Minutes latest = std::min(
        {rule.latest_break(), -starts.min, deadline_ - left * piece.min - (left - 1) * breaks.min});
    stage.sign_offs = {std::max(sign_ons.min + piece.min, rule.earliest_break()),
                       std::min(sign_ons.max + piece.max + walks, latest - breaks.min)};
    if (size_of(stage.totals) == 0 || size_of(sign_ons) == 0) {
      stage.sign_offs.max = stage.sign_offs.min - 1;
    }
    stage.sign_ons = {stage.sign_offs.min + breaks.min,
                      std::min(stage.sign_offs.max + breaks.max, latest)};
    if (size_of(stage.sign_offs) == 0) {
      stage.sign_ons.max = stage.sign_ons.min - 1;
    }
    sign_ons = stage.sign_ons;
  }
}

Range Completions::possible_totals(const PricingContext& context, int done,
                                   Minutes sign_off) const {
  const Minutes idle = 2 * done * context.first.view().longest_walk +
                       (done - 1) * context.costs.rule.break_length().max;
  const Range totals = stages_[done].totals;
  return {std::max(totals.min, sign_off - window_.max - idle),
          std::min(totals.max, sign_off - window_.min)};
}

void Completions::build(const PricingContext& context, Range sign_ons, Minutes spread_from,
                        int sample) {
  const DutyRule& rule = context.costs.rule;
  window_ = sign_ons;
  spread_from_ = spread_from;
  deadline_ = std::min(rule.latest_end(), spread_from + rule.max_spread());
  set_ranges(context, sign_ons);
  for (int done = rule.pieces - 1; done > 0; --done) {
    Stage& stage = stages_[done];
    const int end = rank_from(stage.sign_ons.max + 1);
    for (int rank = rank_from(stage.sign_ons.min); rank < end; ++rank) {
      if (done == rule.pieces - 1) {
        add_last_pieces(context, rank);
      } else {
        add_middle_pieces(context, done, rank, sample);
      }
    }
    sign_offs_.clear();
    for (Minutes minute = stage.sign_offs.min; minute <= stage.sign_offs.max; ++minute) {
      const Range totals = possible_totals(context, done, minute);
      if (size_of(totals) > 0 &&
          (done > 1 || !context.first.view().ends_between(minute, minute).empty())) {
        sign_offs_.push_back(minute);
        clear(context, stage.after[minute - stage.sign_offs.min], totals);
      }
    }
    for (const LinearCost& lengths : context.counting.breaks) {
      if (lengths.counts) {
        add_paid_breaks(context, done, lengths);
      } else {
        add_breaks(context, done, lengths);
      }
    }
  }
}

void Completions::add_last_pieces(const PricingContext& context, int rank) {
  const Minutes sign_on = minutes_[rank];
  const CostTables& costs = context.costs;
  const View& view = context.later.view();
  const std::span<const View::Gate> starts = context.starts_at(sign_on);
  const Minutes reach =
      std::min(costs.rule.latest_end(), sign_on + costs.rule.piece().max + 2 * view.longest_walk);
  const bool unhindered = reach <= spread_from_ + costs.free_spread;
  if (unhindered && unhindered_[rank]) {
    return;
  }
  unhindered_[rank] = unhindered;
  Stage& stage = stages_[costs.rule.pieces - 1];
  float* out = stage.from[rank];
  clear(context, out, stage.totals);

  float* best = scratch_[0];
  Range added{no_limit, 0};
  clear(context, best, {0, costs.rule.piece().max + context.counted(2 * view.longest_walk)});
  for (const View::Gate& start : starts) {
    for (std::int32_t gate_class = 0; std::cmp_less(gate_class, context.later.classes().size());
         ++gate_class) {
      const MoveIndex end = context.later.classes()[gate_class].only;
      const Minutes walk = start.walk + context.later.classes()[gate_class].walk;
      const Range lengths = context.lengths(start, deadline_ - sign_on - walk);
      if (size_of(lengths) == 0 || !context.allows_type(start.move, end) ||
          !context.allows_break(end, absent)) {
        continue;
      }
      const float* own = costs.piece_costs() + lengths.min;
      if (!unhindered && costs.free_spread < costs.rule.max_spread()) {
        // A piece that ends before the minute the spread is counted from adds no premium.
        const Minutes spread = sign_on + walk + lengths.min - spread_from_;
        const int early = std::clamp(-spread, 0, size_of(lengths));
        std::copy_n(own, early, scratch_[1]);
        context.kernels.add(scratch_[1] + early, own + early,
                            costs.spread_costs() + std::max(0, spread), size_of(lengths) - early);
        own = scratch_[1];
      }
      const Minutes shift = context.counted(walk);
      context.kernels.min_summed(
          best + lengths.min + shift, context.later.pieces(start, gate_class) + lengths.min, own,
          context.later.cost(start) + context.priced(walk), size_of(lengths));
      added = {std::min(added.min, lengths.min + shift), std::max(added.max, lengths.max + shift)};
    }
  }
  if (size_of(added) > 0) {
    add_totals(context, added, out);
  }
}

/// out[total] = min over `added` of the last piece's cost, in scratch_[0], plus the cost of the
/// sum.
void Completions::add_totals(const PricingContext& context, Range added, float* out) {
  const Range before = stages_[context.costs.rule.pieces - 1].totals;
  for (const LinearCost& sum : context.counting.totals) {
    const Range totals{std::max(before.min, sum.minutes.min - added.max),
                       std::min(before.max, sum.minutes.max - added.min)};
    if (size_of(totals) == 0) {
      continue;
    }
    // The greatest total has the first window of lengths, and each smaller one the next.
    const Range lengths{sum.minutes.min - totals.max, sum.minutes.max - totals.min};
    const Range known{std::max(lengths.min, added.min), std::min(lengths.max, added.max)};
    float* line = scratch_[2];
    float* inside = line + known.min - lengths.min;
    context.kernels.tilt(inside, scratch_[0] + known.min, sum.slope * static_cast<float>(known.min),
                         sum.slope, size_of(known));
    context.kernels.clear(inside + size_of(known), lengths.max - known.max);
    const float* last = nullptr;
    if (sum.minutes.min - totals.min <= added.min) {
      context.kernels.running_min(inside, lengths.max - known.min + 1);
      last = line + size_of(lengths) - 1;
    } else {
      context.kernels.clear(line, known.min - lengths.min);
      context.kernels.window_min(line, size_of(sum.minutes), size_of(totals));
      last = line + size_of(totals) - 1;
    }
    context.kernels.min_reversed(out + totals.min, last,
                                 sum.base + sum.slope * static_cast<float>(totals.min), sum.slope,
                                 size_of(totals));
  }
}

void Completions::add_middle_pieces(const PricingContext& context, int done, int rank, int sample) {
  const Minutes sign_on = minutes_[rank];
  const View& view = context.later.view();
  const Range piece = context.costs.rule.piece();
  const Range breaks = context.costs.rule.break_length();
  Stage& stage = stages_[done];
  const Stage& next = stages_[done + 1];
  float* out = stage.from[rank];
  clear(context, out, stage.totals);

  // Pieces of one length and as much walking are alike to what follows.
  const std::span<const View::Gate> starts = context.starts_at(sign_on);
  by_walk_.reserve(2 * view.longest_walk + 1, context.later.longest() + 1);
  std::vector<Minutes> walks;
  for (const View::Gate& start : starts) {
    for (std::int32_t gate_class = 0; std::cmp_less(gate_class, context.later.classes().size());
         ++gate_class) {
      const Minutes walk = start.walk + context.later.classes()[gate_class].walk;
      const Range lengths = context.lengths(start, no_limit);
      if (size_of(lengths) == 0 ||
          !context.allows_type(start.move, context.later.classes()[gate_class].only)) {
        continue;
      }
      if (std::ranges::find(walks, walk) == walks.end()) {
        walks.push_back(walk);
        clear(context, by_walk_[walk], piece);
      }
      context.kernels.min_summed(
          by_walk_[walk] + lengths.min, context.later.pieces(start, gate_class) + lengths.min,
          context.costs.piece_costs() + lengths.min,
          context.later.cost(start) + context.priced(walk), size_of(lengths));
    }
  }
  const Range before{possible_totals(context, done, sign_on - breaks.max).min,
                     possible_totals(context, done, sign_on).max};
  for (const Minutes walk : walks) {
    const float* costs = by_walk_[walk];
    const Minutes longest = std::min(piece.max, next.sign_offs.max - sign_on - walk);
    for (Minutes first = std::max(piece.min, next.sign_offs.min - sign_on - walk); first <= longest;
         first += sample) {
      const auto length = static_cast<Minutes>(
          std::min_element(costs + first, costs + std::min(first + sample, longest + 1)) - costs);
      if (costs[length] == unreachable) {
        continue;
      }
      const Minutes sign_off = sign_on + walk + length;
      const Minutes added = length + context.counted(walk);
      const Range later = possible_totals(context, done + 1, sign_off);
      const Range totals{std::max(before.min, later.min - added),
                         std::min(before.max, later.max - added)};
      if (size_of(totals) > 0) {
        context.kernels.min_shifted(out + totals.min, out + totals.min,
                                    after(done + 1, sign_off) + totals.min + added, costs[length],
                                    size_of(totals));
      }
    }
  }
}

void Completions::add_paid_breaks(const PricingContext& context, int done,
                                  const LinearCost& lengths) {
  Stage& stage = stages_[done];
  for (const Minutes sign_off : sign_offs_) {
    const Range totals = possible_totals(context, done, sign_off);
    float* out = stage.after[sign_off - stage.sign_offs.min] + totals.min;
    const int end = rank_from(std::min(sign_off + lengths.minutes.max, stage.sign_ons.max) + 1);
    for (int rank = rank_from(sign_off + lengths.minutes.min); rank < end; ++rank) {
      const Minutes length = minutes_[rank] - sign_off;
      const int count = size_of({totals.min, std::min(totals.max, stage.totals.max - length)});
      if (count > 0) {
        context.kernels.min_shifted(out, out, from(done, rank) + totals.min + length,
                                    lengths.at(length), count);
      }
    }
  }
}

/// A sliding minimum over sign-ons, in two halves: suffixes of the ranks before `pivot`, and one
/// running row for those from it on.
void Completions::add_breaks(const PricingContext& context, int done, const LinearCost& lengths) {
  Stage& stage = stages_[done];
  const auto min_shifted = context.kernels.min_shifted;
  const auto wait = [&](int first, int second) {
    return lengths.slope * static_cast<float>(minutes_[second] - minutes_[first]);
  };
  int pivot = 0;
  int base = 0;
  int taken = 0;
  float* running = scratch_[0];
  for (const Minutes sign_off : sign_offs_) {
    const int first = rank_from(sign_off + lengths.minutes.min);
    const int end = rank_from(std::min(sign_off + lengths.minutes.max, stage.sign_ons.max) + 1);
    if (first >= end) {
      continue;
    }
    const Range totals = possible_totals(context, done, sign_off);
    const Minutes low = totals.min;
    if (first >= pivot) {
      base = first;
      taken = pivot = end;
      clear(context, running, {low, stage.totals.max});
      for (int rank = end - 1; rank >= base; --rank) {
        // Only sign-offs a break before this sign-on will ask for the row.
        const int count = size_of(
            {low, possible_totals(context, done, minutes_[rank] - lengths.minutes.min).max});
        const bool last = rank == end - 1;
        min_shifted(suffixes_[rank - base] + low, from(done, rank) + low,
                    (last ? running : suffixes_[rank + 1 - base]) + low,
                    last ? 0 : wait(rank, rank + 1), count);
      }
    }
    for (; taken < end; ++taken) {
      min_shifted(running + low, running + low, from(done, taken) + low, wait(pivot, taken),
                  size_of({low, stage.totals.max}));
    }
    float* out = stage.after[sign_off - stage.sign_offs.min] + low;
    min_shifted(out, out, suffixes_[first - base] + low, lengths.at(minutes_[first] - sign_off),
                size_of(totals));
    if (taken > pivot) {
      min_shifted(out, out, running + low, lengths.at(minutes_[pivot] - sign_off), size_of(totals));
    }
  }
}

}  // namespace runcut
