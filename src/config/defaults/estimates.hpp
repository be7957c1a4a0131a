// Filling in what the rules leave open, and saying so in the problem's source.
#pragma once

#include <optional>

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Adds a garage if there is none, and a position for the only one if estimates need it.
void settle_garage(const Rules& rules, Problem& problem);

/// Estimates the walk of each terminal that the rules do not list, if there is one garage.
/// `grouped` stops had no place.
void settle_walks(const Rules& rules, std::size_t grouped, Problem& problem);

/// Under the practical assumptions, lets drivers rest at each terminal that the rules do not list.
void settle_rest(const Rules& rules, Problem& problem);

/// Estimates the deadheads that the rules ask for, once their table is read. Throws InputError if a
/// place has neither a row nor a likely position.
void settle_deadheads(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

/// For a table of trips with no rules file, whose deadheads are all that is known of distances.
void settle_walks_by_deadheads(const Rules& rules, Problem& problem);

}  // namespace runcut::config
