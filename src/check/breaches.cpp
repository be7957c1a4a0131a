#include "check/breaches.hpp"

#include <algorithm>
#include <cmath>

namespace runcut::checker {
namespace {

/// How far the pauses since the last reset have come through each list of resets.
class ResetLists {
 public:
  explicit ResetLists(const StretchRule& rule) : lists_(rule.resets), met_(lists_.size()) {}

  /// Longer than any pause if there is no list.
  [[nodiscard]] Minutes shortest_part() const {
    Minutes shortest = 2 * no_limit;
    for (const std::vector<Minutes>& parts : lists_) {
      for (const Minutes part : parts) {
        shortest = std::min(shortest, part);
      }
    }
    return std::max(1, shortest);
  }

  /// Whether this pause completes a list, after which all begin again.
  bool completed_by(Minutes pause) {
    for (std::size_t list = 0; list < lists_.size(); ++list) {
      const std::vector<Minutes>& parts = lists_[list];
      if (!parts.empty() && pause >= parts[met_[list]] && ++met_[list] == parts.size()) {
        std::ranges::fill(met_, 0);
        return true;
      }
    }
    return false;
  }

 private:
  const std::vector<std::vector<Minutes>>& lists_;
  std::vector<std::size_t> met_;
};

Minutes driving_in(const Span& span) { return span.kind == SpanKind::driving ? span.length() : 0; }

}  // namespace

std::vector<LongStretch> long_stretches(const StretchRule& rule, std::span<const Span> spans) {
  ResetLists resets(rule);
  const Minutes min_part = resets.shortest_part();
  std::vector<LongStretch> found;
  LongStretch open;
  const auto close = [&] {
    if (open.count > rule.max) {
      found.push_back(open);
    }
    open = {};
  };
  for (const Span& span : spans) {
    if (span.pause >= min_part && resets.completed_by(span.pause)) {
      close();
    }
    const Minutes adds = rule.of == StretchOf::work ? span.net_work(min_part) : driving_in(span);
    if (adds > 0) {
      open.start = open.count == 0 ? span.start : open.start;
      open.end = span.end;
      if (open.count <= rule.max) {
        open.passes_max = span.start + rule.max - open.count;
      }
      open.count += adds;
    }
  }
  close();
  return found;
}

std::optional<ShortTotal> short_total(const TotalRule& rule, std::span<const Span> spans) {
  ShortTotal total;
  for (const Span& span : spans) {
    total.paused += span.pause >= rule.min_part ? span.pause : 0;
    total.measured += rule.one_in ? driving_in(span) : span.net_work(rule.min_part);
  }
  if (rule.one_in) {
    total.needed = std::ceil(total.measured / *rule.one_in);
    return total.paused * *rule.one_in < total.measured ? std::optional(total) : std::nullopt;
  }
  for (const PauseStep& step : rule.steps) {
    if (total.measured > step.work && step.pause > total.needed) {
      total.needed = step.pause;
      total.over = step.work;
    }
  }
  return total.paused < total.needed ? std::optional(total) : std::nullopt;
}

std::optional<Minutes> short_meal(const MealRule& rule, std::span<const Span> spans, Range hours) {
  if (hours.min > rule.start || hours.max < rule.end) {
    return std::nullopt;
  }
  Minutes longest = 0;
  for (const Span& span : spans) {
    const Minutes inside = std::min(span.end, rule.end) - std::max(span.start, rule.start);
    longest = std::max(longest, std::min(inside, span.pause));
  }
  return longest < rule.length ? std::optional(longest) : std::nullopt;
}

}  // namespace runcut::checker
