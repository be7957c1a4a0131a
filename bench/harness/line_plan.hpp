#pragma once

#include <cstddef>
#include <cstdint>

#include "runcut/schedule.hpp"

namespace runcut::bench {

/// From here on, any number of trips can be split into duties of eight and nine.
inline constexpr std::size_t fewest_line_trips = 56;

/// Random duties that meet the line's strict rules and drive exactly `trips` trips. Those trips are
/// the timetable, so a legal schedule exists, as it does for the thesis's cases, which are the
/// trips of some of an agency's duties. Each duty keeps a bus to itself, which leaves much to
/// improve.
[[nodiscard]] Schedule plan_line(std::size_t trips, std::uint64_t seed);

}  // namespace runcut::bench
