// Every piece of work in a tiny problem. The checker says what a bus may do; the solver is not
// asked.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runcut/schedule.hpp"

namespace runcut::testing {

struct WrittenPiece {
  std::vector<Activity> rows;  ///< With no bus or piece number.
  /// Points of trips are numbered through the timetable. Bit 2n says that the piece brings the bus
  /// to point n, and the next that it takes it on. A schedule has each bit once.
  /// Further bits for each point hold the fleet that is brought, and the complement of the fleet
  /// that is taken on, so that these must be the same.
  std::uint64_t ways = 0;
  std::size_t first_point = 0;
  std::size_t last_point = 0;
  PlaceIndex from = 0;
  PlaceIndex to = 0;
  bool pulls_out = false;
  bool pulls_in = false;
  double turns_cost = 0;  ///< Of its changes of route and short waits.
  // The trip before the gap of a kept block, if it pulls out or in during one.
  std::optional<TripIndex> gap_before;
  std::optional<TripIndex> gap_after;
  PlaceIndex garage = 0;
  std::size_t fleet = 0;  ///< Numbers the pairs of a garage and a vehicle type.

  [[nodiscard]] Minutes start() const { return rows.front().start; }
  [[nodiscard]] Minutes end() const { return rows.back().end; }
};

/// The bits of all the problem's points, or nothing if they are too many.
std::optional<std::uint64_t> all_ways(const Problem& problem);

/// Those of a minute or more, once for each fleet that may run them, whatever the duty types say.
/// The problem must have `all_ways`.
std::vector<WrittenPiece> legal_pieces(const Problem& problem);

}  // namespace runcut::testing
