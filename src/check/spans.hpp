// A duty as the law sees it: driving, other work and pauses.
#pragma once

#include <vector>

#include "check/layout.hpp"
#include "runcut/problem.hpp"

namespace runcut::checker {

enum class SpanKind { driving, other_work, layover, rest };

struct Span {
  SpanKind kind = SpanKind::driving;
  Minutes start = 0;
  Minutes end = 0;
  /// How much of a layover or a break counts as a pause: all, unless a shorter one is being tried.
  Minutes pause = 0;

  [[nodiscard]] Minutes length() const { return end - start; }
  /// Its work, under a rule that counts pauses of at least `min_part`.
  [[nodiscard]] Minutes net_work(Minutes min_part) const {
    return kind == SpanKind::rest ? 0 : length() - (pause >= min_part ? pause : 0);
  }
};

/// From signing on to signing off, in time order, and none without length. A driver's travel is in
/// no span. There must be a piece.
[[nodiscard]] std::vector<Span> spans_of(const Problem& problem, const std::vector<Piece>& pieces);

}  // namespace runcut::checker
