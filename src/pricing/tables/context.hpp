// What the pricer knows when it builds duties of one type in one direction of time.
#pragma once

#include <algorithm>

#include "pricing/sweep/sweep.hpp"
#include "pricing/tables/cost_tables.hpp"

namespace runcut {

[[nodiscard]] inline int size_of(Range range) { return std::max(0, range.max - range.min + 1); }

/// First pieces come from the sweep in this direction, which tells their ends apart. Later pieces
/// come from the opposite sweep, whose ends are their starts and whose classes are their ends.
struct PricingContext {
  const Restrictions& restrictions;
  const Kernels& kernels;
  const Sweep& first;
  const Sweep& later;
  const CostTables& costs;
  const Counting& counting;

  /// What walking adds to the total that is followed.
  [[nodiscard]] Minutes counted(Minutes walk) const {
    return counting.by_pay ? costs.rule.paid_walk(walk) : 0;
  }
  /// What it adds to the cost beside that.
  [[nodiscard]] float priced(Minutes walk) const {
    return counting.extra_minute * static_cast<float>(costs.rule.paid_walk(walk));
  }
  /// With rest places, by how much the end of a piece, a break or the travel between them may
  /// differ from those by the garage.
  [[nodiscard]] Minutes leeway() const {
    return costs.rule.rest_ways ? first.view().longest_walk : 0;
  }
  /// What a meal asks of the break after so many pieces: the latest start, the earliest end, and
  /// the least length.
  struct BreakDemand {
    Minutes begins_by = no_limit;
    Minutes lasts_until = -no_limit;
    Minutes length = 0;
  };
  [[nodiscard]] BreakDemand break_demand(int done) const {
    const std::optional<MealBreak>& meal = costs.meal;
    return meal && meal->after == done ? BreakDemand{meal->hours.max - meal->length,
                                                     meal->hours.min + meal->length, meal->length}
                                       : BreakDemand{};
  }
  /// The lengths that a piece at this gate may have, up to `most`.
  [[nodiscard]] Range lengths(const View::Gate& gate, Minutes most) const {
    const Range allowed = costs.rule.piece();
    return {std::max(allowed.min, gate.minutes), std::min(allowed.max, most)};
  }

  /// Whether the two gates would be a driver's staying on the bus. `end` is `absent` if unknown.
  [[nodiscard]] bool stays_aboard(MoveIndex end, MoveIndex start) const {
    const auto& moves = restrictions.network().moves;
    return costs.rule.break_length().min == 0 && end != absent && moves[end].on_foot() &&
           moves[start].on_foot() && moves[end].node() == moves[start].node();
  }

  // Gates are `absent` where no branching decision names them.
  [[nodiscard]] bool allows_type(MoveIndex gate, MoveIndex other) const {
    return !restrictions.singles_out_any() || (restrictions.allows_type(gate, costs.type) &&
                                               restrictions.allows_type(other, costs.type));
  }
  [[nodiscard]] bool allows_break(MoveIndex end, MoveIndex start) const {
    return !restrictions.singles_out_any() ||
           (first.view().backward ? restrictions.allows_break(start, end)
                                  : restrictions.allows_break(end, start));
  }
};

}  // namespace runcut
