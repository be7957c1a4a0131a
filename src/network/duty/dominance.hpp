// What the evaluator's state says about the rest of a duty: whether it can still become legal, and
// whether another state can do all that it can.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "network/duty/evaluator.hpp"

namespace runcut {

/// Less of each is better, so a lower limit is a resource of its own: what is still owed. Having
/// worked less is then no advantage to a duty that may fall short.
namespace resource {
enum Index : std::uint8_t {
  // Two states compare only if these are equal, which is a resource and its negative.
  law_progress,
  law_progress_negated,
  law_pending,
  law_pending_negated,
  priced_break,
  priced_break_negated,
  // An upper limit is the room that is left, negated.
  min_pieces,
  max_pieces,
  min_piece,
  max_piece,
  max_spread,
  max_break,
  // Costs are charged as they arise and are convex, so a smaller total never costs more from here.
  priced_piece,
  priced_pay,
  priced_spread,
  // One for each of the law's stretches, and two for each of its totals: paused and counted.
  first_stretch,
  first_law_total = first_stretch + most_stretches,
  // Then three for each of the evaluator's totals: room, owed and priced.
  first_total = first_law_total + 2 * most_totals,
};
}  // namespace resource

using Usage = std::array<std::int32_t, resource::first_total + 3 * summed_measures.size()>;

/// Whether the same starts can end the two states' breaks, by the same ways.
[[nodiscard]] inline bool ended_alike(const DutyState& a, const DutyState& b) {
  return a.site == b.site && a.left_at == b.left_at;
}

/// At one node, a state dominates another if they `ended_alike`, and it costs no more and
/// `uses_no_more`.
[[nodiscard]] inline bool uses_no_more(const Usage& a, const Usage& b) {
  int more = 0;
  for (std::size_t index = 0; index < a.size(); ++index) {
    more |= a[index] > b[index] ? 1 : 0;
  }
  return more == 0;
}

class Dominance {
 public:
  /// Which resources are compared. With fewer than all, the best duty may be lost.
  enum class Detail { upper_totals, all_totals, all };

  /// No duty ends after `end_of_day`, and none walks longer than `longest_walk` at a gate.
  Dominance(const DutyRule& rule, Minutes end_of_day, Minutes longest_walk)
      : rule_(rule), end_of_day_(end_of_day), longest_walk_(longest_walk) {}

  /// The most that each total may still grow. Nothing only if no legal duty goes on from here. Call
  /// between the first start and the last end.
  [[nodiscard]] std::optional<Totals> room(const DutyState& state) const;
  [[nodiscard]] Usage usage(const DutyState& state, Detail detail) const;

 private:
  /// The minutes that are still owed and still allowed, each limit tightened by the others.
  struct Slack {
    Range piece;
    Range work;
    Minutes spread = 0;
    Minutes break_length = 0;
  };

  [[nodiscard]] Slack slack(const DutyState& state) const;
  [[nodiscard]] Range slack_of_total(const DutyState& state, std::size_t total, Range work) const;
  void add_law(const DutyState& state, Minutes more_work, Usage& used) const;

  const DutyRule& rule_;
  Minutes end_of_day_;
  Minutes longest_walk_;
};

}  // namespace runcut
