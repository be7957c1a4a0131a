#include "pricing/pairing/pairing.hpp"

#include <algorithm>
#include <utility>

namespace runcut {

namespace {

constexpr std::size_t telling_tries = 8;  ///< The first so many give the gain of a window.

/// The labels of one end lie far from the last one's, and waiting for them is most of the work.
void prefetch_first_pieces(const PricingContext& context, const View::Gate& end, Range window) {
  for (std::int32_t gate_class = 0; std::cmp_less(gate_class, context.first.classes(end).size());
       ++gate_class) {
    const Minutes latest = end.time - context.first.classes(end)[gate_class].walk;
    const Range lengths = context.lengths(end, latest - window.min);
    for (Minutes length = std::max(lengths.min, latest - window.max);
         length < lengths.max + vector_floats && lengths.min <= lengths.max;
         length += vector_floats) {
      __builtin_prefetch(context.first.pieces(end, gate_class) + length);
    }
  }
}

}  // namespace

void Pairing::begin(const PricingContext& context) {
  if (context.costs.rule.pieces > 1) {
    completions_.begin(context);
    partners_.begin(context);
  } else if (single_known_.empty()) {
    single_known_.resize(2 * static_cast<std::size_t>(context.restrictions.network().longest_walk) +
                         1);
    single_costs_.reset(single_known_.size(), context.first.longest() + 1);
  }
}

const float* Pairing::single_piece_costs(const PricingContext& context, Minutes walk) {
  float* costs = single_costs_[walk];
  if (!single_known_[walk]) {
    single_known_[walk] = true;
    const DutyRule& rule = context.costs.rule;
    for (Minutes length = 0; length <= std::min(rule.piece().max, rule.max_spread() - walk);
         ++length) {
      costs[length] =
          static_cast<float>(rule.work_cost(length) + rule.pay_cost(length + rule.paid_walk(walk)) +
                             rule.spread_cost(length + walk));
    }
  }
  return costs;
}

void Pairing::find_first_pieces(const PricingContext& context, Range window, float cutoff,
                                bool all) {
  const CostTables& costs = context.costs;
  const View& view = context.first.view();
  const bool single = costs.rule.pieces == 1;
  const Range sign_offs =
      single
          ? Range{window.min, std::min(costs.rule.latest_end(),
                                       window.max + costs.rule.piece().max + 2 * view.longest_walk)}
          : completions_.sign_offs(1);
  const Range totals = single ? Range{} : completions_.totals(1);
  first_pieces_.clear();
  const std::span<const View::Gate> ends = view.ends_between(sign_offs.min, sign_offs.max);
  for (const View::Gate& end : ends) {
    if (const auto ahead = static_cast<std::size_t>(&end - ends.data()) + 3;
        !single && ahead < ends.size()) {
      prefetch_first_pieces(context, ends[ahead], window);
    }
    if (single && !context.allows_break(end.move, absent)) {
      continue;
    }
    const std::size_t before = first_pieces_.size();
    for (std::int32_t gate_class = 0; std::cmp_less(gate_class, context.first.classes(end).size());
         ++gate_class) {
      const auto [class_walk, start, site] = context.first.classes(end)[gate_class];
      const Minutes walk = class_walk + end.walk;
      const Minutes shift = single ? 0 : context.counted(walk);
      Range lengths =
          context.lengths(end, std::min(end.time - class_walk - window.min, totals.max - shift));
      lengths.min = std::max({lengths.min, end.time - class_walk - window.max, totals.min - shift});
      if (lengths.min > lengths.max || !context.allows_type(end.move, start) ||
          !context.allows_break(absent, start)) {
        continue;
      }
      const float* completions = single ? single_piece_costs(context, walk) + lengths.min
                                        : completions_.after(context, 1, end.time + end.walk,
                                                             end.site, lengths.min + shift);
      const float shared =
          costs.constant + context.first.cost(end) + (single ? 0 : context.priced(walk));
      const float least = context.kernels.least_sum(
          context.first.pieces(end, gate_class) + lengths.min, costs.piece_costs() + lengths.min,
          completions, lengths.max - lengths.min + 1);
      const FirstPieces pieces{&end,   gate_class, lengths,       completions,
                               shared, least,      shared + least};
      if (pieces.rank < cutoff && (all || first_pieces_.size() == before)) {
        first_pieces_.push_back(pieces);
      } else if (pieces.rank < cutoff && pieces.rank < first_pieces_.back().rank) {
        first_pieces_.back() = pieces;
      }
    }
  }
}

double Pairing::gather(const PricingContext& context, Range window, std::size_t wanted,
                       const PairingParams& params, ColumnCollector& collector) {
  const bool single = context.costs.rule.pieces == 1;
  if (!single) {
    completions_.build(context, window,
                       window.min + static_cast<int>(params.optimism * (window.max - window.min)),
                       params.sampling);
    partners_.forget_corrections();
  }
  find_first_pieces(context, window, collector.threshold(), false);
  if (!single) {
    for (FirstPieces& pieces : first_pieces_) {
      pieces.rank += collector.surcharge(*pieces.end);
    }
  }
  const auto tries = std::min(first_pieces_.size(), 2 * wanted);
  std::ranges::partial_sort(first_pieces_,
                            first_pieces_.begin() + static_cast<std::ptrdiff_t>(tries), {},
                            &FirstPieces::rank);
  double gain = 0;
  std::size_t tried = 0;
  for (const FirstPieces& pieces : std::span(first_pieces_).first(tries)) {
    if (wanted == 0) {
      break;
    }
    const Minutes shortest = pieces.lengths.min;
    const PieceKey first{
        pieces.end, pieces.gate_class,
        shortest + where_sum_is(context.first.pieces(*pieces.end, pieces.gate_class) + shortest,
                                context.costs.piece_costs() + shortest, pieces.completions,
                                pieces.lengths.max - shortest + 1, pieces.least)};
    const Draft draft = single
                            ? Draft{{first}, pieces.rank}
                            : partners_.good(context, completions_, first, collector, params.tries);
    if (draft.reduced_cost < collector.threshold() && collector.offer(context, draft)) {
      --wanted;
    }
    if (tried++ < telling_tries) {
      gain -= std::min(0.0F, draft.reduced_cost) / telling_tries;
    }
  }
  return gain;
}

bool Pairing::prove(const PricingContext& context, Range window, float precision, Ledger& ledger,
                    ColumnCollector& collector, const std::function<bool()>& stopped) {
  if (stopped && stopped()) {
    return false;
  }
  const bool single = context.costs.rule.pieces == 1;
  if (!single) {
    completions_.build(context, window, window.max, {.rough_spread = !ledger.harvests()});
  }
  find_first_pieces(context, window, static_cast<float>(ledger.cutoff()) - precision, true);
  const auto cutoff_at = [&](const View::Gate* end) {
    return static_cast<float>(ledger.cutoff(end->move)) - precision;
  };
  struct Candidate {
    float bound;
    PieceKey first;
  };
  std::vector<Candidate> candidates;
  for (const FirstPieces& pieces : first_pieces_) {
    const float* paths = context.first.pieces(*pieces.end, pieces.gate_class);
    const float cutoff = cutoff_at(pieces.end);
    for (Minutes length = pieces.lengths.min; length <= pieces.lengths.max; ++length) {
      const float bound = pieces.shared + (paths[length] + context.costs.piece_costs()[length] +
                                           pieces.completions[length - pieces.lengths.min]);
      if (bound < cutoff) {
        candidates.push_back({bound, {pieces.end, pieces.gate_class, length}});
      }
    }
  }
  const auto complete = [&](Candidate& candidate, float cutoff) {
    if (const float bound = std::exchange(candidate.bound, unreachable); bound < cutoff) {
      const Draft draft = single ? Draft{{candidate.first}, bound}
                                 : partners_.best(context, completions_, candidate.first, cutoff);
      if (draft.reduced_cost < collector.threshold()) {
        ledger.note(candidate.first.end->move, draft.reduced_cost);
        collector.take(context, draft);
      }
    }
  };
  // The duties that wider windows hid are worth having even if they are not the very best.
  const auto ranked = candidates.begin() + std::min<std::ptrdiff_t>(std::ssize(candidates), 8);
  std::ranges::partial_sort(candidates, ranked, {}, &Candidate::bound);
  for (auto candidate = candidates.begin(); candidate != ranked; ++candidate) {
    if (std::ranges::none_of(candidates.begin(), candidate, [&](const Candidate& other) {
          return other.first.end == candidate->first.end;
        })) {
      complete(*candidate, std::max(0.3F * static_cast<float>(ledger.cutoff()),
                                    cutoff_at(candidate->first.end)));
    }
  }
  std::erase_if(candidates, [&](const Candidate& candidate) {
    return candidate.bound >= cutoff_at(candidate.first.end);
  });
  // Searching from a few first pieces is cheaper than tables for two narrower windows.
  const std::size_t few = context.costs.rule.rest_ways ? 512 : 32;
  if (single || candidates.size() <= few || window.min == window.max) {
    std::ranges::sort(candidates, {}, &Candidate::bound);
    return std::ranges::all_of(candidates, [&](Candidate& candidate) {
      complete(candidate, cutoff_at(candidate.first.end));
      return !(stopped && stopped());
    });
  }
  Range left{no_limit, -no_limit};
  for (const auto& [bound, first] : candidates) {
    const Minutes sign_on =
        first.end->time - first.length - context.first.classes(*first.end)[first.gate_class].walk;
    left = {std::min(left.min, sign_on), std::max(left.max, sign_on)};
  }
  const Minutes middle = left.min + (left.max - left.min) / 2;
  return prove(context, {left.min, middle}, precision, ledger, collector, stopped) &&
         (middle == left.max ||
          prove(context, {middle + 1, left.max}, precision, ledger, collector, stopped));
}

}  // namespace runcut
