#include "pricing/windows.hpp"

#include <algorithm>

namespace runcut {
namespace {

/// About how many gates a window's tables and openings read.
std::size_t effort_of(const Outlook& outlook, Range window) {
  const DutyRule& rule = outlook.tariff.rule;
  const Range piece = rule.piece.allowed;
  const Minutes first_break = window.min + piece.min;
  const Minutes last_sign_on =
      std::min(window.max + rule.max_spread - piece.min,
               window.max + (rule.pieces - 1) * (piece.max + rule.rest.allowed.max));
  return 1 + outlook.first.view().ends_between(first_break, window.max + piece.max).size() +
         outlook.later.view()
             .ends_between(-last_sign_on, -first_break - rule.rest.allowed.min)
             .size();
}

}  // namespace

std::vector<Range> sign_on_windows(const Outlook& outlook, Minutes width, Minutes offset) {
  const DutyRule& rule = outlook.tariff.rule;
  const View& view = outlook.first.view();
  const Minutes shortest = rule.work.allowed.min + (rule.pieces - 1) * rule.rest.allowed.min;
  Range all{std::max(view.sign_ons.min, rule.earliest_start),
            std::min(view.sign_ons.max, std::min(view.sign_offs.max, rule.latest_end) - shortest)};
  if (rule.pieces > 1) {
    all.min =
        std::max(all.min, rule.earliest_break - rule.piece.allowed.max - 2 * view.longest_walk);
    all.max = std::min(all.max, rule.latest_break - rule.rest.allowed.min - rule.piece.allowed.min);
  }
  std::vector<Range> windows;
  for (Minutes first = all.min - offset; first <= all.max && all.min <= all.max; first += width) {
    windows.push_back({std::max(first, all.min), std::min(first + width - 1, all.max)});
  }
  return windows;
}

std::span<const Range> share_of(const Outlook& outlook, std::span<const Range> windows,
                                std::size_t part, std::size_t parts) {
  std::vector<std::size_t> middles;
  std::size_t total = 0;
  for (const Range window : windows) {
    const std::size_t effort = effort_of(outlook, window);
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
