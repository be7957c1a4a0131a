// Undoing what a spreadsheet did to a schedule. The steps run in this order, and none changes a
// cell into a value that a spreadsheet could not have saved so: other mistakes are the checker's.
#pragma once

#include <vector>

#include "restore/changes.hpp"
#include "restore/saved_schedule.hpp"

namespace runcut::restore {

/// Gives the names of the timetable and the rules their leading zeros back. Throws InputError on
/// one that a spreadsheet has changed in another way.
void restore_names(const Problem& problem, SavedSchedule& saved, Changes& changes);

/// Puts times that were cut to the 24-hour clock back on their day.
void restore_days(const Problem& problem, std::vector<SavedRow>& rows, Changes& changes);

/// Nothing else knows the names of duties and buses, so two that became one can only be reported.
void review_duties_and_buses(std::vector<SavedRow>& rows, Changes& changes);

}  // namespace runcut::restore
