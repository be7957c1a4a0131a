// Refusing a place whose position is missing or wrong, with a remedy that fits where it came from.
#pragma once

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"
#include "runcut/error.hpp"

namespace runcut::config {

/// To throw for a place whose deadheads must be estimated.
[[nodiscard]] InputError no_position(const Rules& rules, const gtfs::Stops& stops,
                                     const Problem& problem, PlaceIndex index);

/// To throw for a place that cannot be at its position. `fault` follows its name.
[[nodiscard]] InputError wrong_position(const Rules& rules, const gtfs::Stops& stops,
                                        const Problem& problem, PlaceIndex index,
                                        const std::string& fault);

}  // namespace runcut::config
