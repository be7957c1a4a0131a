#include "pricing/pairing/windows.hpp"

#include <algorithm>

namespace runcut {

Range possible_sign_ons(const PricingContext& context) {
  const DutyRule& rule = context.costs.rule;
  const View& view = context.first.view();
  const Minutes shortest = rule.work().min + (rule.pieces - 1) * rule.break_length().min;
  Range all{
      std::max(view.sign_ons.min, rule.earliest_start()),
      std::min(view.sign_ons.max, std::min(view.sign_offs.max, rule.latest_end()) - shortest)};
  if (rule.pieces > 1) {
    all.min = std::max(all.min, rule.earliest_break() - rule.piece().max - 2 * view.longest_walk -
                                    context.leeway());
    all.max = std::min(all.max, rule.latest_break() - rule.break_length().min - rule.piece().min);
  }
  if (const std::optional<MealBreak>& meal = context.costs.meal) {
    all.max = std::min(all.max, meal->last_sign_on);
  }
  return all;
}

std::vector<Range> cut_into_windows(Range all, Minutes width, Minutes offset) {
  std::vector<Range> windows;
  for (Minutes first = all.min - offset; first <= all.max && all.min <= all.max; first += width) {
    windows.push_back({std::max(first, all.min), std::min(first + width - 1, all.max)});
  }
  return windows;
}

}  // namespace runcut
