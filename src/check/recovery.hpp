// The wait between two trips of a block, and a change of route there.
#pragma once

#include "check/audit.hpp"

namespace runcut::checker {

/// Two trips in a row on one bus.
struct Turn {
  const Trip& first;
  const Trip& second;
  const Row& row;  ///< The second's first.
  Minutes drive = 0;

  [[nodiscard]] Minutes wait() const {
    return second.points.front().time - first.points.back().time - drive;
  }
};

/// The limits, which hold neither between linked trips nor in a kept block.
void check_recovery(Audit& audit, const Turn& turn);
/// The figures, which hold everywhere.
void count_recovery(Audit& audit, const Turn& turn, bool linked);

}  // namespace runcut::checker
