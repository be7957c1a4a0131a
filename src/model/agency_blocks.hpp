// The blocks that a timetable came with.
#pragma once

#include <string_view>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// Points into the problem.
struct AgencyBlock {
  std::string_view id;
  std::vector<TripIndex> trips;  ///< In time order.
  bool overlaps = false;         ///< Some trip leaves before the one before it has arrived.
};

/// By id. Trips with no id and departures from frequencies.txt are in none.
[[nodiscard]] std::vector<AgencyBlock> agency_blocks(const Problem& problem);

/// Those that do not overlap, if BusRules::keep_blocks is set; else none.
[[nodiscard]] std::vector<AgencyBlock> kept_blocks(const Problem& problem);

/// The trips that are linked to or from a trip of a kept block, other than as that block runs.
[[nodiscard]] std::vector<TripIndex> links_against_kept_blocks(const Problem& problem);

}  // namespace runcut
