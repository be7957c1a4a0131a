// Filling in what the rules leave open, and saying so in the problem's source.
#pragma once

#include <optional>

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Adds a garage if there is none, and a position for the only one if estimates need it.
void settle_garage(const Rules& rules, Problem& problem);

/// `grouped` stops had no place.
void describe_terminals(const Rules& rules, std::size_t grouped, Problem& problem);

inline constexpr const char* travel_assumption =
    "Between a garage and a place with no stated walk or travel, a driver takes as long as an "
    "empty bus.";

/// Adds that sentence, if there is such a place.
void describe_travel(const Rules& rules, Problem& problem);

/// With `rest_at_terminals`, lets drivers rest at each terminal that the rules do not list.
void settle_rest(const Rules& rules, Problem& problem);

/// Estimates the deadheads that the rules ask for, once their table is read. Throws InputError if a
/// place has neither a row nor a likely position.
void settle_deadheads(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

}  // namespace runcut::config
