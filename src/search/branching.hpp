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
    count,  ///< Link `subject`: the number of duties or of buses.
    move,   ///< Move `subject` is made. For a foot gate: drivers change at its node.
    rest,   ///< A duty has a break from gate `subject` to gate `other`.
    type,   ///< The duty that takes gate `subject` is of type `other`.
  };

  Kind kind = Kind::move;
  std::int32_t subject = 0;
  std::int32_t other = 0;
  double value = 0;  ///< In the fractional solution.

  /// Keeps the schedules in which the quantity is above `value`, or those in which it is below.
  void decide(Restrictions& restrictions, bool up) const;
};

/// The number of duties, else of buses that cost money, if it is fractional.
[[nodiscard]] std::optional<Branch> fractional_count(const Network& network,
                                                     const RestrictedMaster& master);

/// The fractional branches of one kind other than `count`. If there are none of `move`, the pieces
/// are whole; if none of `rest` either, the duties; if none of `type`, the weights.
[[nodiscard]] std::vector<Branch> fractional_branches(const Network& network,
                                                      const std::vector<Weighted>& weights,
                                                      Branch::Kind kind);

/// The fixed runs and those of more than half weight: a schedule, if the weights are whole.
[[nodiscard]] std::vector<Run> rounded_runs(const Restrictions& restrictions,
                                            const std::vector<Weighted>& weights);

}  // namespace runcut
