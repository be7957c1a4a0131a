// Short searches under other rules than the problem's own.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/job.hpp"

namespace runcut {

/// `kept` and `blocks` are moves of the networks that are tried, which may differ from each other
/// in duty types and limits alone.
struct Trials {
  enum class Aim { any_schedule, good_schedule };

  /// Takes a fixed amount of work, and at most `share` of the job's remaining time.
  [[nodiscard]] std::optional<std::vector<DutyPath>> run(const Network& network, Aim aim,
                                                         std::span<const DutyPath> seeds,
                                                         double share) const;

  Job& job;
  std::span<const DutyPath> kept;
  std::span<const MoveIndex> blocks;
};

}  // namespace runcut
