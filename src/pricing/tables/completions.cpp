#include "pricing/tables/completions.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace runcut {
namespace {

/// With so many rows of labels at one minute, it pays to keep what they come to together.
constexpr std::size_t many_to_join = 4;

void clear(const PricingContext& context, float* row, Range range) {
  context.kernels.clear(row + range.min, size_of(range));
}

}  // namespace

void Completions::begin(const PricingContext& context) {
  const DutyRule& rule = context.costs.rule;
  const Range piece = rule.piece();
  const Range total = context.counting.total;
  const Minutes extra = context.counting.by_pay ? context.costs.most_extra : 0;
  const Minutes leeway = context.counted(context.leeway());
  const int day = size_of(context.restrictions.network().day);
  const std::size_t rows =
      rule.rest_ways ? context.later.timeline_rows() : context.later.timeline(absent).end_row();
  for (int done = 1; done < rule.pieces; ++done) {
    Stage& stage = stages_[done];
    const int left = rule.pieces - done;
    stage.totals = {std::max(done * piece.min, total.min - left * piece.max - extra - leeway),
                    std::min(done * piece.max + extra, total.max - left * piece.min + leeway)};
    stage.after.grow_to(day, std::max(1, stage.totals.max + 1));
    stage.from.grow_to(std::max<std::size_t>(day, rows), std::max(1, stage.totals.max + 1),
                       context.first.stop());
  }
  unhindered_.assign(rows, false);
  joined_ranges_.assign(rows, std::nullopt);
  const Minutes walks = 2 * context.restrictions.network().longest_walk;
  joined_.grow_to(std::max<std::size_t>(1, rows), piece.max + walks + 1);
  scratch_.grow_to(4, 2 * (total.max + piece.max + extra + leeway + vector_floats));
  minima_.reserve(context, stages_[rule.pieces - 1].totals.max);
}

void Completions::set_ranges(const PricingContext& context, Range sign_ons) {
  const DutyRule& rule = context.costs.rule;
  const Range piece = rule.piece();
  const Range breaks = rule.break_length();
  const Range starts = context.later.view().sign_offs;
  const Minutes walks = 2 * context.first.view().longest_walk;
  const Minutes leeway = context.leeway();
  for (int done = 1; done < rule.pieces; ++done) {
    Stage& stage = stages_[done];
    const int left = rule.pieces - done;
    const Minutes latest = std::min({rule.latest_break() + rule.longest_way(), leeway - starts.min,
                                     deadline_ - left * piece.min - (left - 1) * breaks.min});
    stage.sign_offs = {
        std::max({sign_ons.min + piece.min, rule.earliest_break() - rule.longest_way(),
                  context.first.view().sign_offs.min}),
        std::min({sign_ons.max + piece.max + walks, latest - breaks.min + leeway,
                  context.first.view().sign_offs.max})};
    stage.sign_offs.max =
        std::min(stage.sign_offs.max, context.break_demand(done).begins_by + leeway);
    if (size_of(stage.totals) == 0 || size_of(sign_ons) == 0) {
      stage.sign_offs.max = stage.sign_offs.min - 1;
    }
    stage.sign_ons = {stage.sign_offs.min + breaks.min - leeway,
                      std::min(stage.sign_offs.max + breaks.max + leeway, latest)};
    if (size_of(stage.sign_offs) == 0) {
      stage.sign_ons.max = stage.sign_ons.min - 1;
    }
    sign_ons = stage.sign_ons;
  }
}

Range Completions::possible_totals(const PricingContext& context, int done,
                                   Minutes sign_off) const {
  const Minutes walks = 2 * done * context.first.view().longest_walk + context.leeway();
  const Minutes idle =
      walks - context.counted(walks) + (done - 1) * context.costs.rule.break_length().max;
  const Range totals = stages_[done].totals;
  return {std::max(totals.min, sign_off - window_.max - idle),
          std::min(totals.max, sign_off - window_.min)};
}

void Completions::build(const PricingContext& context, Range sign_ons, Minutes spread_from,
                        Sampling sampling) {
  const DutyRule& rule = context.costs.rule;
  window_ = sign_ons;
  rough_spread_ = sampling.rough_spread && rule.rest_ways;
  spread_from_ = spread_from;
  deadline_ = std::min(rule.latest_end(), spread_from + rule.max_spread());
  set_ranges(context, sign_ons);
  for (int done = rule.pieces - 1; done > 0; --done) {
    add_pieces(context, done, context.later.timeline(absent), sampling.lengths);
    add_garage_breaks(context, done);
    if (rule.rest_ways) {
      add_rest_breaks(context, done, sampling);
    }
  }
}

void Completions::add_pieces(const PricingContext& context, int done, const Timeline& line,
                             int sample) {
  const Range minutes = stages_[done].sign_ons;
  const int end = line.rank_from(minutes.max + 1);
  for (int rank = line.rank_from(minutes.min); rank < end; ++rank) {
    watch_.count(8 * line.starts_at(rank).size() * context.later.most_classes(),
                 context.first.stop());
    if (done == context.costs.rule.pieces - 1) {
      add_last_pieces(context, line, rank);
    } else {
      add_middle_pieces(context, done, line, rank, sample);
    }
  }
}

void Completions::add_garage_breaks(const PricingContext& context, int done) {
  const DutyRule& rule = context.costs.rule;
  Stage& stage = stages_[done];
  break_rows_.clear();
  for (Minutes minute = stage.sign_offs.min; minute <= stage.sign_offs.max; ++minute) {
    const Range totals = possible_totals(context, done, minute);
    if (size_of(totals) > 0 &&
        (done > 1 || !context.first.view().ends_between(minute, minute).empty())) {
      float* row = stage.after[minute - stage.sign_offs.min];
      clear(context, row, totals);
      if (minute >= rule.earliest_break() && minute <= context.break_demand(done).begins_by) {
        break_rows_.push_back({minute, totals, totals, row + totals.min});
      }
    }
  }
  minima_.add(context,
              {context.later.timeline(absent), std::min(stage.sign_ons.max, rule.latest_break()),
               stage.from, stage.totals.max, context.break_demand(done)},
              break_rows_);
}

void Completions::add_last_pieces(const PricingContext& context, const Timeline& line, int rank) {
  const Minutes sign_on = line.minutes()[rank];
  const std::size_t row = line.row(rank);
  const CostTables& costs = context.costs;
  const View& view = context.later.view();
  const Minutes reach =
      std::min(costs.rule.latest_end(), sign_on + costs.rule.piece().max + 2 * view.longest_walk);
  const Minutes earliest_sign_off = window_.min + context.counting.least_spread;
  const bool may_be_short =
      context.counting.least_spread > 0 && earliest_sign_off > sign_on + costs.rule.piece().min;
  const bool unhindered = reach <= spread_from_ + costs.free_spread && !may_be_short;
  if (unhindered && unhindered_[row]) {
    return;
  }
  unhindered_[row] = unhindered;
  Stage& stage = stages_[costs.rule.pieces - 1];
  float* out = stage.from[row];
  clear(context, out, stage.totals);

  // Where the total counts the walks, or the spread may be taken without the last, the classes can
  // be joined once for all windows.
  const bool many = line.starts_at(rank).size() * context.later.most_classes() >= many_to_join;
  Range added;
  if (may_be_short) {
    added = join_last_pieces(context, line, rank, 0, earliest_sign_off, deadline_, scratch_[0]);
  } else if (!unhindered && (context.counted(1) == 1 || rough_spread_)) {
    added = cut_to_spread(context, line, rank);
  } else if (many && context.counted(1) == 0) {
    added = join_near_spread(context, line, rank);
  } else {
    added = join_last_pieces(context, line, rank, 0, -no_limit, unhindered ? no_limit : deadline_,
                             scratch_[0]);
  }
  if (size_of(added) > 0) {
    add_totals(context, added, out);
  }
}

/// The spread's premium on a piece that ends at each of so many minutes from `sign_off` on.
void Completions::add_premium(const PricingContext& context, float* out, const float* costs,
                              Minutes sign_off, int count) const {
  // A piece that ends before the minute the spread is counted from adds no premium.
  const Minutes spread = sign_off - spread_from_;
  const int early = std::clamp(-spread, 0, count);
  std::copy_n(costs, early, out);
  context.kernels.add(out + early, costs + early,
                      context.costs.spread_costs() + std::max(0, spread), count - early);
}

Range Completions::join_last_pieces(const PricingContext& context, const Timeline& line, int rank,
                                    Minutes shortest, Minutes earliest, Minutes deadline,
                                    float* best) {
  const CostTables& costs = context.costs;
  const Minutes sign_on = line.minutes()[rank];
  const bool premium = deadline < no_limit && costs.free_spread < costs.rule.max_spread();
  deadline = std::min(deadline, costs.rule.latest_end());
  Range added{no_limit, 0};
  clear(
      context, best,
      {shortest, costs.rule.piece().max + context.counted(2 * context.later.view().longest_walk)});
  for (const View::Gate* start : line.starts_at(rank)) {
    const std::span<const View::GateClass> classes = context.later.classes(*start);
    for (std::int32_t gate_class = 0; std::cmp_less(gate_class, classes.size()); ++gate_class) {
      const MoveIndex end = classes[gate_class].only;
      const Minutes walk = line.lead(*start) + classes[gate_class].walk;
      Range lengths = context.lengths(*start, deadline - sign_on - walk);
      lengths.min = std::max({lengths.min, shortest, earliest - sign_on - walk});
      if (size_of(lengths) == 0 || !context.allows_type(start->move, end) ||
          !context.allows_break(end, absent)) {
        continue;
      }
      const float* own = costs.piece_costs() + lengths.min;
      if (premium) {
        add_premium(context, scratch_[1], own, sign_on + walk + lengths.min, size_of(lengths));
        own = scratch_[1];
      }
      const Minutes shift = context.counted(walk);
      context.kernels.min_summed(
          best + lengths.min + shift, context.later.pieces(*start, gate_class) + lengths.min, own,
          context.later.cost(*start) + context.priced(walk), size_of(lengths));
      added = {std::min(added.min, lengths.min + shift), std::max(added.max, lengths.max + shift)};
    }
  }
  return added;
}

Range Completions::joined_once(const PricingContext& context, const Timeline& line, int rank) {
  std::optional<Range>& joined = joined_ranges_[line.row(rank)];
  if (!joined) {
    joined = join_last_pieces(context, line, rank, 0, -no_limit, no_limit, joined_[line.row(rank)]);
  }
  return *joined;
}

/// Only for the pieces that may end near the spread's limit or premium do the walks matter.
Range Completions::join_near_spread(const PricingContext& context, const Timeline& line, int rank) {
  const Range all = joined_once(context, line, rank);
  const Minutes safe =
      std::min(all.max, spread_from_ + context.costs.free_spread - line.minutes()[rank] -
                            2 * context.later.view().longest_walk);
  if (safe < all.min) {
    return join_last_pieces(context, line, rank, 0, -no_limit, deadline_, scratch_[0]);
  }
  std::copy_n(joined_[line.row(rank)] + all.min, safe - all.min + 1, scratch_[0] + all.min);
  return safe == all.max
             ? all
             : Range{all.min, std::max(safe, join_last_pieces(context, line, rank, safe + 1,
                                                              -no_limit, deadline_, scratch_[0])
                                                 .max)};
}

Range Completions::cut_to_spread(const PricingContext& context, const Timeline& line, int rank) {
  const std::size_t row = line.row(rank);
  const Range joined = joined_once(context, line, rank);
  const Minutes sign_on = line.minutes()[rank];
  const Range added{joined.min, std::min(joined.max, deadline_ - sign_on)};
  if (size_of(added) > 0) {
    add_premium(context, scratch_[0] + added.min, joined_[row] + added.min, sign_on + added.min,
                size_of(added));
  }
  return added;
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

void Completions::add_middle_pieces(const PricingContext& context, int done, const Timeline& line,
                                    int rank, int sample) {
  const Minutes sign_on = line.minutes()[rank];
  const Range piece = context.costs.rule.piece();
  Stage& stage = stages_[done];
  const Stage& next = stages_[done + 1];
  float* out = stage.from[line.row(rank)];
  clear(context, out, stage.totals);

  // Pieces of one length, as much walking and one site at the end are alike to what follows.
  by_exit_.grow_to(line.starts_at(rank).size() * context.later.most_classes(),
                   context.later.longest() + 1);
  std::vector<std::pair<Minutes, SiteIndex>> exits;
  for (const View::Gate* start : line.starts_at(rank)) {
    const std::span<const View::GateClass> classes = context.later.classes(*start);
    for (std::int32_t gate_class = 0; std::cmp_less(gate_class, classes.size()); ++gate_class) {
      const std::pair exit(line.lead(*start) + classes[gate_class].walk, classes[gate_class].site);
      const Range lengths = context.lengths(*start, no_limit);
      if (size_of(lengths) == 0 || !context.allows_type(start->move, classes[gate_class].only)) {
        continue;
      }
      const auto index = static_cast<std::size_t>(std::ranges::find(exits, exit) - exits.begin());
      if (index == exits.size()) {
        exits.push_back(exit);
        clear(context, by_exit_[index], piece);
      }
      context.kernels.min_summed(
          by_exit_[index] + lengths.min, context.later.pieces(*start, gate_class) + lengths.min,
          context.costs.piece_costs() + lengths.min,
          context.later.cost(*start) + context.priced(exit.first), size_of(lengths));
    }
  }
  const Range before{
      possible_totals(context, done, sign_on - context.costs.rule.break_length().max).min,
      possible_totals(context, done, sign_on).max};
  for (std::size_t index = 0; index < exits.size(); ++index) {
    const auto [walk, site] = exits[index];
    const float* costs = by_exit_[index];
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
                                    after(context, done + 1, sign_off, site, totals.min + added),
                                    costs[length], size_of(totals));
      }
    }
  }
}

}  // namespace runcut
