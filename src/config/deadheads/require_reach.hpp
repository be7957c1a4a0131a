// Refusing a day in which a trip is cut off from the garages, with a remedy that fits the cause.
#pragma once

#include <vector>

#include "config/places/misspellings.hpp"

namespace runcut::config {

/// Throws InputError if deadheads are to be estimated for a terminal that has no position because
/// its name is misspelt. Asking for its position would make a second place.
void refuse_misspelt_terminals(const Rules& rules, const gtfs::Timetable& timetable,
                               const std::vector<Misspelling>& misspelt, const Problem& problem);

/// Throws InputError on a trip that no bus can reach from its garage, or leave for it.
void require_reach(const Rules& rules, const gtfs::Timetable& timetable,
                   const std::vector<Misspelling>& misspelt, const Problem& problem);

}  // namespace runcut::config
