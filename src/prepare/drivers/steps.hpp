// The rules on drivers, fitted to a problem that has its places, fleets and drives.
#pragma once

#include <string>
#include <vector>

#include "prepare/inputs.hpp"

namespace runcut::prepare {

/// Adds the table's rows to the problem, whose places it names. Throws InputError.
void add_travel(const PairTable& table, Problem& problem);

/// Warns of the rest places of the rules at which no break can be taken.
void warn_of_unreachable_rest(const Rules& rules, Problem& problem);

/// Warns of the places of relief that the drivers of no garage can get to.
void warn_of_unreachable_reliefs(const Rules& rules, Problem& problem);

[[nodiscard]] std::string travel_text(const Problem& problem);

inline constexpr const char* travel_assumption =
    "Between a garage and a place with no stated walk or travel, a driver takes as long as an "
    "empty bus.";

/// Adds that sentence, if there is such a place.
void describe_travel(Problem& problem);

/// With `rest_at_terminals`, lets drivers rest at each terminal that the rules do not list.
void settle_rest(const Rules& rules, Problem& problem);

/// Takes each type with `if_needed` out of both, unless a quota or the law names it, or some trip
/// with its pull-out and pull-in is too long for the other types of one piece. Its pieces are then
/// no longer than the longest such trip needs. The problem needs its deadheads and fleets.
void settle_types_if_needed(Rules& rules, Problem& problem);

/// The `types` of a table, as the problem spells and orders them. Throws InputError.
[[nodiscard]] std::vector<std::string> named_duty_types(const Problem& problem,
                                                        const std::vector<std::string>& written,
                                                        const Section& section);

/// Sets Problem::quotas, once it has all its duty types. Throws InputError on an unknown name.
void settle_quotas(const Rules& rules, Problem& problem);

/// Gives the law to a problem whose duty types are settled, and warns of what cannot work on its
/// timetable. Throws InputError on an unknown type.
void settle_law(const Rules& rules, Problem& problem);

/// Names the trips in which every duty type would pass a stretch before drivers can change.
void warn_of_unlawful_trips(Problem& problem);

/// Gives each duty type its garages. Throws InputError on an unknown one, and on a trip that only
/// garages with no duty type may run. Warns of any other such garage.
void settle_duty_garages(const Rules& rules, Problem& problem);

}  // namespace runcut::prepare
