// Making one name of names that look the same.
#pragma once

#include "config/places/pair_table.hpp"
#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// For a plain table of trips: makes one stop of the spellings of a name, unless two [[place]]s or
/// the deadheads treat them as two. A feed's stops are told apart by their ids, and stay.
void join_look_alikes(const Rules& rules, const PairTable& deadheads, gtfs::Timetable& timetable);

/// The rules, with each stop that they name spelt as the timetable spells it.
[[nodiscard]] Rules spelt_as_timetable(Rules rules, const PairTable& deadheads,
                                       const gtfs::Timetable& timetable);

}  // namespace runcut::config
