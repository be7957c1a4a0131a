// The one place where the solver learns whether a duty is legal and what it costs. Every column,
// the labels, the greedy search and the diagnosis go through it.
#pragma once

#include <array>
#include <cstdint>

#include "network/duty/rule.hpp"

namespace runcut {

/// The measures that add up over a duty's moves. The first is the work, and any other counts some
/// of the work's minutes.
inline constexpr std::array summed_measures{Measure::work, Measure::driving};

using Totals = std::array<Minutes, summed_measures.size()>;

/// What the move adds to each of `summed_measures`.
[[nodiscard]] inline Totals totals_of(const Move& move) {
  return {move.minutes(), move.kind == MoveKind::segment ? move.minutes() : move.deadhead};
}

/// A duty up to some minute.
struct DutyState {
  Minutes sign_on = 0;
  Minutes now = 0;
  Minutes since = 0;  ///< When the present piece or break began.
  Totals sums{};
  Minutes paid_extra = 0;  ///< Walking and breaks that are paid.
  // By how much the pieces and breaks that are over pass the stated limits, and the allowed ones.
  Minutes excess = 0;
  Minutes breach = 0;
  // During a break that may be at a rest place, which the next start decides: the site of the end
  // before it, and the walk from there to the garage, which `since` assumes and is not yet paid.
  SiteIndex site;
  std::int16_t walk = 0;
  std::uint8_t pieces = 0;  ///< Begun so far.
  bool on_break = true;
  /// During a break: where the driver left the bus on foot. To take it again there is no break.
  NodeIndex left_at;
  LawState law;

  [[nodiscard]] Minutes work() const { return sums[0]; }
  [[nodiscard]] Minutes driving() const { return sums[1]; }
};

struct Evaluation {
  bool right_pieces = false;  ///< The duty has as many as its type.
  Minutes breach = 0;         ///< By how much it passes the allowed limits, summed.
  double cost = 0;            ///< Whether it is legal or not.
  Totals sums{};

  [[nodiscard]] bool legal() const { return right_pieces && breach == 0; }
  [[nodiscard]] Minutes work() const { return sums[0]; }
};

/// Takes a duty of one type through its moves, legal or not.
class DutyEvaluator {
 public:
  explicit DutyEvaluator(const DutyRule& rule) : rule_(rule) {}

  /// Before the first piece.
  [[nodiscard]] static DutyState start() { return {}; }

  void extend(DutyState& state, const Move& move) const {
    if (move.is_start()) {
      start_piece(state, move);
    }
    const Totals added = totals_of(move);
    for (std::size_t total = 0; total < summed_measures.size(); ++total) {
      state.sums[total] += added[total];
    }
    state.now = move.end;
    if (rule_.law) {
      state.breach += rule_.law->extend(state.law, move);
    }
    if (move.is_end()) {
      end_piece(state, move);
    }
  }

  /// Lets a break go on until the driver sets out from the garage at that minute.
  static void wait(DutyState& state, Minutes until) {
    state.now = until;
    state.left_at = until > state.since - state.walk ? absent : state.left_at;
  }

  /// Call after an end. The costs of the moves themselves are left out.
  [[nodiscard]] Evaluation finish(DutyState state) const;
  /// What the duty would cost if it ended now, again without its moves.
  [[nodiscard]] double cost(const DutyState& state) const;

 private:
  void observe(DutyState& state, Measure measure, Minutes value) const {
    state.excess += rule_.limit(measure).excess(value);
    state.breach += rule_.limit(measure).breach(value);
  }
  void start_piece(DutyState& state, const Move& gate) const;
  void end_piece(DutyState& state, const Move& gate) const;

  const DutyRule& rule_;
};

}  // namespace runcut
