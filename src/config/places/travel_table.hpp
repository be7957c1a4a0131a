// The table of drivers' travel without a bus: read and written.
#pragma once

#include <string>

#include "config/places/pair_table.hpp"
#include "config/rules/rules.hpp"

namespace runcut::config {

/// Adds the table's rows to the problem, whose places it names. Throws InputError.
void add_travel(const PairTable& table, Problem& problem);

/// Warns of the rest places of the rules at which no break can be taken.
void warn_of_unreachable_rest(const Rules& rules, Problem& problem);

/// With several garages, warns of the places of relief that the drivers of none can get to.
void warn_of_unreachable_reliefs(const Rules& rules, Problem& problem);

[[nodiscard]] std::string travel_text(const Problem& problem);

}  // namespace runcut::config
