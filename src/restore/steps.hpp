// Undoing what a spreadsheet did to a schedule. The steps run in this order, and none changes a
// cell into a value that a spreadsheet could not have saved so: other mistakes are the checker's.
#pragma once

#include <vector>

#include "restore/candidates.hpp"
#include "restore/changes.hpp"
#include "restore/saved_schedule.hpp"

namespace runcut::restore {

/// Puts times that were cut to the 24-hour clock back on their day.
void restore_days(const Problem& problem, const Candidates& candidates, std::vector<SavedRow>& rows,
                  Changes& changes);

/// For each row, the stretch of a trip that it is, if its times and places are one's.
using RowMatches = std::vector<std::optional<TripMatch>>;

[[nodiscard]] RowMatches restore_trip_ids(const Problem& problem, const Candidates& candidates,
                                          std::vector<SavedRow>& rows, Changes& changes);

/// The names of garages and vehicle types.
void restore_fleets(const Problem& problem, std::vector<SavedRow>& rows, Changes& changes);

void restore_places(const Problem& problem, const Candidates& candidates, const RowMatches& matches,
                    std::vector<SavedRow>& rows, Changes& changes);

/// A time before midnight, such as -00:10, is a broken formula to a spreadsheet. Works those out
/// from the timetable and the rules, and throws InputError on any other time that is lost.
void restore_lost_times(const Problem& problem, SavedSchedule& saved, Changes& changes);

/// Nothing else knows the names of duties and buses, so two that became one can only be reported.
void review_duties_and_buses(std::vector<SavedRow>& rows, Changes& changes);

void restore_types(const Problem& problem, std::vector<SavedRow>& rows, Changes& changes);

}  // namespace runcut::restore
