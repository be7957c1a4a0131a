// What happens between the trips of a set of blocks. One measure serves for a schedule's blocks and
// for the agency's, so that the two can stand side by side.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/recovery.hpp"
#include "runcut/problem.hpp"

namespace runcut::output {

/// What remains between a trip and the next of its block after any deadhead.
struct Recovery {
  TripIndex after = 0;
  Minutes minutes = 0;
  Waits rule;
};

struct Blocking {
  std::size_t trips = 0;
  /// The most blocks at once between their first departure and last arrival.
  std::optional<int> buses_in_service;
  std::size_t connections = 0;  ///< Two trips in a row, unless the bus is out of service between.
  std::size_t route_changes = 0;
  std::vector<Recovery> waits;  ///< Of the connections, but for those of linked trips.

  /// Waits of a minute or less.
  [[nodiscard]] std::size_t short_waits() const;
  /// By which the waits are less than is wished for.
  [[nodiscard]] Minutes minutes_short() const;
  [[nodiscard]] std::optional<double> median_wait() const;
  [[nodiscard]] std::optional<double> short_wait_share() const;
  [[nodiscard]] std::optional<double> route_change_share() const;
};

/// Each block is its trips in time order.
[[nodiscard]] Blocking measure_blocks(const Problem& problem,
                                      const std::vector<std::vector<TripIndex>>& blocks);

/// Of the timetable's own blocks that one bus can run. Nothing if none has two trips in a row.
[[nodiscard]] std::optional<Blocking> measure_agency_blocks(const Problem& problem);

}  // namespace runcut::output
