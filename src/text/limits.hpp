// What input may ask of the machine. Each is far above a large city's; docs/input.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runcut/problem.hpp"

namespace runcut::limits {

/// A file that is streamed, unpacked.
inline constexpr std::uint64_t file_bytes = std::uint64_t{2} << 30U;
inline constexpr std::size_t rules_bytes = std::size_t{4} << 20U;
inline constexpr std::size_t line_bytes = std::size_t{1} << 20U;
/// Rows kept from one table other than stop times, and their bytes.
inline constexpr std::size_t rows = 2'000'000;
inline constexpr std::size_t kept_bytes = std::size_t{256} << 20U;
/// Bytes of a name or an id.
inline constexpr std::size_t name_bytes = 1000;
/// Trips and stop times of the planned day and routes.
inline constexpr std::size_t trips = 100'000;
inline constexpr std::size_t stop_times = 10'000'000;
inline constexpr std::size_t places = 5'000;
inline constexpr std::size_t duty_types = 100;
inline constexpr std::size_t garages = 50;
inline constexpr std::size_t vehicle_types = 50;
inline constexpr std::size_t quotas = 500;
inline constexpr std::size_t law_tables = 500;
/// Rows of the deadhead table for one pair of places.
inline constexpr std::size_t deadhead_periods = 500;
/// No trip ends later than this after the service day's midnight, and no drive or walk is longer.
inline constexpr Minutes span = 72 * 60;
/// No trip of a plain table starts earlier than this, counted from that midnight. GTFS has no such
/// times.
inline constexpr Minutes earliest_table_time = -24 * 60;

}  // namespace runcut::limits
