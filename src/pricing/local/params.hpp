// The tuning values of the local search.
#pragma once

#include "runcut/problem.hpp"

namespace runcut {

/// Costs are in cost units. Each chance is of one search, or of one swap.
struct LocalParams {
  double fresh = 0.5;      ///< A search starts from a gate, and not from a known duty.
  double same_type = 0.7;  ///< One from a known duty keeps its type.
  /// A sweep takes a minute to cost up to so many times the wage: nothing within a guarantee, and
  /// more than the wage in overtime.
  double most_wage = 1.6;
  int types_a_sweep = 4;  ///< So many are drawn, and it keeps the lengths that they allow.

  /// The first swap of a known duty may settle for a piece that is up to so much shorter.
  double shake = 0.7;
  Minutes most_shaken = 120;
  /// A swap looks for a piece that just fills the guarantee, with about so much travel.
  double to_guarantee = 0.4;
  Range travel{-5, 40};
  int most_laps = 3;  ///< Of swaps round the duty.

  /// A swap reads so many blocks of ends: round the piece that it replaces, else perhaps those that
  /// make a break short if it is paid, and else any.
  int blocks = 24;
  double near = 0.6;
  double short_paid_break = 0.7;
  double short_unpaid_break = 0.1;

  /// When the evaluator refuses a swap, it is tried again with a longer break or else less work, by
  /// up to so many minutes.
  int tries = 3;
  double longer_break = 0.7;
  Minutes most_change = 25;

  double crowding_share = 0.3;  ///< Of its gain, that a duty puts on its nodes.
  double unforeseen = 0.01;     ///< With more crowding than was foreseen, a swap is tried again.
};

}  // namespace runcut
