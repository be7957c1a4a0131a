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

  [[nodiscard]] Minutes start() const { return rows.front().start; }
  [[nodiscard]] Minutes end() const { return rows.back().end; }
};

/// The bits of all the problem's points. Throws if it has more than 31.
std::uint64_t all_ways(const Problem& problem);

/// Those of a minute or more, whatever the duty types say.
std::vector<WrittenPiece> legal_pieces(const Problem& problem);

}  // namespace runcut::testing
