#include "pricing/pairing/windows.hpp"

#include <algorithm>

namespace runcut {
namespace {

/// About how many gates a window's tables and first pieces read.
std::size_t effort_of(const PricingContext& context, Range window) {
  const DutyRule& rule = context.costs.rule;
  const Range piece = rule.piece();
  const Minutes first_break = window.min + piece.min;
  const Minutes last_sign_on =
      std::min(window.max + rule.max_spread() - piece.min,
               window.max + (rule.pieces - 1) * (piece.max + rule.break_length().max));
  return 1 + context.first.view().ends_between(first_break, window.max + piece.max).size() +
         context.later.view()
             .ends_between(-last_sign_on, -first_break - rule.break_length().min)
             .size();
}

}  // namespace

std::vector<Range> sign_on_windows(const PricingContext& context, Minutes width, Minutes offset) {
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
  std::vector<Range> windows;
  for (Minutes first = all.min - offset; first <= all.max && all.min <= all.max; first += width) {
    windows.push_back({std::max(first, all.min), std::min(first + width - 1, all.max)});
  }
  return windows;
}

std::span<const Range> share_of(const PricingContext& context, std::span<const Range> windows,
                                std::size_t part, std::size_t parts) {
  std::vector<std::size_t> middles;
  std::size_t total = 0;
  for (const Range window : windows) {
    const std::size_t effort = effort_of(context, window);
    middles.push_back(total + effort / 2);
    total += effort;
  }
  const auto start = [&](std::size_t index) {
    return windows.begin() +
           (std::ranges::lower_bound(middles, total * index / parts) - middles.begin());
  };
  return {start(part), start(part + 1)};
}

}  // namespace runcut
