// Where a duty's spans fall short of one table of the law.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "check/spans.hpp"
#include "runcut/problem.hpp"

namespace runcut::checker {

/// From one reset to the next, or to an end of the duty.
struct LongStretch {
  Minutes start = 0;
  Minutes end = 0;
  Minutes count = 0;
  Minutes passes_max = 0;  ///< The clock time at which the count is at its limit.
};

[[nodiscard]] std::vector<LongStretch> long_stretches(const StretchRule& rule,
                                                      std::span<const Span> spans);

struct ShortTotal {
  Minutes paused = 0;
  double needed = 0;
  Minutes measured = 0;         ///< The net work for steps, else the driving.
  std::optional<Minutes> over;  ///< The work of the step that asks for the most.
};

[[nodiscard]] std::optional<ShortTotal> short_total(const TotalRule& rule,
                                                    std::span<const Span> spans);

/// If a duty with these hours misses the meal, the most that one pause has in the meal's.
[[nodiscard]] std::optional<Minutes> short_meal(const MealRule& rule, std::span<const Span> spans,
                                                Range hours);

}  // namespace runcut::checker
