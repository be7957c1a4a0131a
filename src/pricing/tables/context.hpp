// What the pricer knows when it builds duties of one type in one direction of time.
#pragma once

#include "pricing/sweep/sweep.hpp"
#include "pricing/tables/cost_tables.hpp"

namespace runcut {

/// First pieces come from the sweep in this direction, which tells their ends apart. Later pieces
/// come from the opposite sweep, whose ends are their starts and whose classes are their ends.
struct PricingContext {
  const Restrictions& restrictions;
  const Kernels& kernels;
  const Sweep& first;
  const Sweep& later;
  const CostTables& costs;
  const Counting& counting;

  /// The starts of later pieces that sign on at this minute.
  [[nodiscard]] std::span<const View::Gate> starts_at(Minutes sign_on) const {
    return later.view().ends_between(-sign_on, -sign_on);
  }
  /// What walking adds to the total that is followed.
  [[nodiscard]] Minutes counted(Minutes walk) const {
    return counting.by_pay ? costs.rule.paid_walk(walk) : 0;
  }
  /// What it adds to the cost beside that.
  [[nodiscard]] float priced(Minutes walk) const {
    return counting.extra_minute * static_cast<float>(costs.rule.paid_walk(walk));
  }
  /// The lengths that a piece at this gate may have, up to `most`.
  [[nodiscard]] Range lengths(const View::Gate& gate, Minutes most) const {
    const Range allowed = costs.rule.piece();
    return {std::max(allowed.min, gate.minutes), std::min(allowed.max, most)};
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
