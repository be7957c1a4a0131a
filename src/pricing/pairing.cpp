#include "pricing/pairing.hpp"

#include <algorithm>
#include <utility>

namespace runcut {

namespace {

/// The labels of one end lie far from the last one's, and waiting for them is most of the work.
void prefetch_openings(const Outlook& outlook, const View::Gate& end, Range window) {
  for (std::int32_t lane = 0; std::cmp_less(lane, outlook.first.lanes().size()); ++lane) {
    const Minutes latest = end.time - outlook.first.lanes()[lane].walk;
    const Range lengths = outlook.lengths(end, latest - window.min);
    for (Minutes length = std::max(lengths.min, latest - window.max);
         length < lengths.max + vector_floats && lengths.min <= lengths.max;
         length += vector_floats) {
      __builtin_prefetch(outlook.first.pieces(end, lane) + length);
    }
  }
}

}  // namespace

void Pairing::begin(const Outlook& outlook) {
  if (outlook.tariff.rule.pieces > 1) {
    completions_.begin(outlook);
    partners_.begin(outlook);
  } else if (lone_known_.empty()) {
    lone_known_.resize(2 * static_cast<std::size_t>(outlook.restrictions.network().longest_walk) +
                       1);
    lone_costs_.reset(lone_known_.size(), outlook.first.longest() + 1);
  }
}

const float* Pairing::lone_piece_costs(const Outlook& outlook, Minutes walk) {
  float* costs = lone_costs_[walk];
  if (!lone_known_[walk]) {
    lone_known_[walk] = true;
    const DutyRule& rule = outlook.tariff.rule;
    for (Minutes length = 0; length <= std::min(rule.piece.allowed.max, rule.max_spread - walk);
         ++length) {
      costs[length] =
          static_cast<float>(rule.work_cost(length) + rule.pay_cost(length + rule.paid_walk(walk)) +
                             rule.spread_cost(length + walk));
    }
  }
  return costs;
}

void Pairing::find_openings(const Outlook& outlook, Range window, float cutoff, bool all) {
  const Tariff& tariff = outlook.tariff;
  const View& view = outlook.first.view();
  const bool lone = tariff.rule.pieces == 1;
  const Range sign_offs =
      lone ? Range{window.min, tariff.rule.latest_end} : completions_.sign_offs(1);
  const Range totals = lone ? Range{} : completions_.totals(1);
  openings_.clear();
  const std::span<const View::Gate> ends = view.ends_between(sign_offs.min, sign_offs.max);
  for (const View::Gate& end : ends) {
    if (const auto ahead = static_cast<std::size_t>(&end - ends.data()) + 3;
        !lone && ahead < ends.size()) {
      prefetch_openings(outlook, ends[ahead], window);
    }
    if (lone && !outlook.allows_break(end.move, absent)) {
      continue;
    }
    const std::size_t before = openings_.size();
    for (std::int32_t lane = 0; std::cmp_less(lane, outlook.first.lanes().size()); ++lane) {
      const auto [lane_walk, start] = outlook.first.lanes()[lane];
      const Minutes walk = lane_walk + end.walk;
      const Minutes shift = lone ? 0 : outlook.counted(walk);
      Range lengths =
          outlook.lengths(end, std::min(end.time - lane_walk - window.min, totals.max - shift));
      lengths.min = std::max({lengths.min, end.time - lane_walk - window.max, totals.min - shift});
      if (lengths.min > lengths.max || !outlook.allows_type(end.move, start) ||
          !outlook.allows_break(absent, start)) {
        continue;
      }
      const float* rest =
          (lone ? lone_piece_costs(outlook, walk) : completions_.after(1, end.time + end.walk)) +
          lengths.min + shift;
      const float shared =
          tariff.constant + outlook.first.cost(end) + (lone ? 0 : outlook.priced(walk));
      const float least = outlook.kernels.least_sum(outlook.first.pieces(end, lane) + lengths.min,
                                                    tariff.piece_costs() + lengths.min, rest,
                                                    lengths.max - lengths.min + 1);
      const Opening opening{&end, lane, lengths, rest, shared, least, shared + least};
      if (opening.rank < cutoff && (all || openings_.size() == before)) {
        openings_.push_back(opening);
      } else if (opening.rank < cutoff && opening.rank < openings_.back().rank) {
        openings_.back() = opening;
      }
    }
  }
}

void Pairing::gather(const Outlook& outlook, Range window, std::size_t wanted, const Care& care,
                     Harvest& harvest) {
  const bool lone = outlook.tariff.rule.pieces == 1;
  if (!lone) {
    completions_.build(outlook, window,
                       window.min + static_cast<int>(care.optimism * (window.max - window.min)),
                       care.sample);
    partners_.forget_letdowns();
  }
  find_openings(outlook, window, harvest.threshold(), false);
  if (!lone) {
    for (Opening& opening : openings_) {
      opening.rank += harvest.surcharge(*opening.end);
    }
  }
  const auto tries = std::min(openings_.size(), 2 * wanted);
  std::ranges::partial_sort(openings_, openings_.begin() + static_cast<std::ptrdiff_t>(tries), {},
                            &Opening::rank);
  for (const Opening& opening : std::span(openings_).first(tries)) {
    if (wanted == 0) {
      break;
    }
    const Minutes shortest = opening.lengths.min;
    const PieceKey first{
        opening.end, opening.lane,
        shortest + where_sum_is(outlook.first.pieces(*opening.end, opening.lane) + shortest,
                                outlook.tariff.piece_costs() + shortest, opening.rest,
                                opening.lengths.max - shortest + 1, opening.least)};
    const Draft draft = lone ? Draft{{first}, opening.rank}
                             : partners_.good(outlook, completions_, first, harvest, care.tries);
    if (draft.reduced_cost < harvest.threshold() && harvest.offer(outlook, draft)) {
      --wanted;
    }
  }
}

bool Pairing::prove(const Outlook& outlook, Range window, float precision, float& least,
                    Harvest& harvest, const std::function<bool()>& stopped) {
  if (stopped && stopped()) {
    return false;
  }
  completions_.build(outlook, window, window.max, 1);
  find_openings(outlook, window, least - precision, true);
  struct Suspect {
    float bound;
    PieceKey first;
  };
  std::vector<Suspect> suspects;
  for (const Opening& opening : openings_) {
    const float* paths = outlook.first.pieces(*opening.end, opening.lane);
    for (Minutes length = opening.lengths.min; length <= opening.lengths.max; ++length) {
      const float bound = opening.shared + (paths[length] + outlook.tariff.piece_costs()[length] +
                                            opening.rest[length - opening.lengths.min]);
      if (bound < least - precision) {
        suspects.push_back({bound, {opening.end, opening.lane, length}});
      }
    }
  }
  const auto settle = [&](Suspect& suspect, float cutoff) {
    if (std::exchange(suspect.bound, unreachable) < cutoff) {
      const Draft draft = partners_.best(outlook, completions_, suspect.first, cutoff);
      if (draft.reduced_cost < harvest.threshold()) {
        least = std::min(least, draft.reduced_cost);
        harvest.take(outlook, draft);
      }
    }
  };
  // The duties that wider windows hid are worth having even if they are not the very best.
  const auto ranked = suspects.begin() + std::min<std::ptrdiff_t>(std::ssize(suspects), 8);
  std::ranges::partial_sort(suspects, ranked, {}, &Suspect::bound);
  for (auto suspect = suspects.begin(); suspect != ranked; ++suspect) {
    if (std::ranges::none_of(suspects.begin(), suspect, [&](const Suspect& other) {
          return other.first.end == suspect->first.end;
        })) {
      settle(*suspect, std::max(0.3F * least, least - precision));
    }
  }
  std::erase_if(suspects,
                [&](const Suspect& suspect) { return suspect.bound >= least - precision; });
  // Searching from a few first pieces is cheaper than tables for two narrower windows.
  constexpr std::size_t few = 32;
  if (suspects.size() <= few || window.min == window.max) {
    std::ranges::sort(suspects, {}, &Suspect::bound);
    return std::ranges::all_of(suspects, [&](Suspect& suspect) {
      settle(suspect, least - precision);
      return !(stopped && stopped());
    });
  }
  Range left{no_limit, -no_limit};
  for (const auto& [bound, first] : suspects) {
    const Minutes sign_on = first.end->time - first.length - outlook.first.lanes()[first.lane].walk;
    left = {std::min(left.min, sign_on), std::max(left.max, sign_on)};
  }
  const Minutes middle = left.min + (left.max - left.min) / 2;
  return prove(outlook, {left.min, middle}, precision, least, harvest, stopped) &&
         (middle == left.max ||
          prove(outlook, {middle + 1, left.max}, precision, least, harvest, stopped));
}

}  // namespace runcut
