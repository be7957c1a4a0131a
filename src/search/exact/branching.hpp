// What a fractional solution leaves undecided, and the two ways of deciding each thing.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "master/master.hpp"

namespace runcut {

/// A quantity that is whole in every schedule.
struct Branch {
  enum class Kind : std::uint8_t {
    count,       ///< The value of `flow`: the number of duties or of buses.
    move,        ///< `move` is made. For a foot gate: drivers change at its node.
    break_pair,  ///< A duty has a break from the gate `move` to the gate `next_start`.
    type,        ///< The duty that takes the gate `move` is of `type`.
  };

  /// Keeps the schedules in which the quantity is above `value`, or those in which it is below.
  void decide(Restrictions& restrictions, bool up) const;

  Kind kind = Kind::move;
  double value = 0;  ///< In the fractional solution.
  FlowIndex flow;
  MoveIndex move;
  MoveIndex next_start;
  TypeIndex type;
};

/// The number of duties, else of buses that cost money, if it is fractional.
[[nodiscard]] std::optional<Branch> fractional_count(const Network& network,
                                                     const RestrictedMaster& master);

/// The fractional branches of one kind other than `count`. If there are none of `move`, the pieces
/// are whole; if none of `break_pair` either, the duties; if none of `type`, the weights.
[[nodiscard]] std::vector<Branch> fractional_branches(const Network& network,
                                                      const std::vector<Weighted>& weights,
                                                      Branch::Kind kind);

/// The fixed duties and those of more than half weight: a schedule, if the weights are whole.
[[nodiscard]] std::vector<DutyPath> rounded_duties(const Restrictions& restrictions,
                                                   const std::vector<Weighted>& weights);

}  // namespace runcut
