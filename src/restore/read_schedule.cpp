#include <algorithm>

#include "model/fleets.hpp"
#include "restore/steps.hpp"
#include "runcut/check.hpp"
#include "runcut/write.hpp"

namespace runcut {
namespace {

bool is_legal_as_saved(const Problem& problem, const std::vector<restore::SavedRow>& rows) {
  using restore::TimeForm;
  return std::ranges::all_of(rows,
                             [](const restore::SavedRow& row) {
                               return row.start.form == TimeForm::clock &&
                                      row.end.form == TimeForm::clock;
                             }) &&
         check(problem, restore::into_schedule(rows)).legal();
}

restore::Changes restore_rows(const Problem& problem, restore::SavedSchedule& saved) {
  using namespace restore;
  std::vector<SavedRow>& rows = saved.rows;
  Changes changes;
  // A legal schedule means what it says, whatever else its cells might be.
  if (!is_legal_as_saved(problem, rows)) {
    const Candidates candidates(problem, rows);
    restore_days(problem, candidates, rows, changes);
    const RowMatches matches = restore_trip_ids(problem, candidates, rows, changes);
    restore_fleets(problem, rows, changes);
    restore_places(problem, candidates, matches, rows, changes);
    restore_lost_times(problem, saved, changes);
    review_duties_and_buses(rows, changes);
    restore_types(problem, rows, changes);
  }
  return changes;
}

}  // namespace

Schedule read_schedule(const std::filesystem::path& file, const Problem* problem,
                       std::vector<std::string>* warnings) {
  using namespace restore;
  SavedSchedule saved =
      problem == nullptr
          ? read_saved_schedule(file, TimeForms::clock_only, FleetColumns::as_found)
          : read_saved_schedule(file, TimeForms::any,
                                names_fleets(*problem) ? FleetColumns::read : FleetColumns::ignored,
                                problem->source.encodings);
  std::vector<std::string> found;
  if (problem != nullptr) {
    found = restore_rows(*problem, saved).warnings(file);
  }
  if (saved.warning) {
    found.insert(found.begin(), *saved.warning);
  }
  for (const std::string& warning : found) {
    if (warnings != nullptr && std::ranges::count(*warnings, warning) == 0) {
      warnings->push_back(warning);
    }
  }
  return into_schedule(saved.rows);
}

}  // namespace runcut
