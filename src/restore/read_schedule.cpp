#include <algorithm>

#include "restore/steps.hpp"
#include "runcut/check.hpp"
#include "runcut/write.hpp"
#include "text/parse.hpp"

namespace runcut {
namespace {

bool is_legal_as_saved(const Problem& problem, const std::vector<restore::SavedRow>& rows) {
  return std::ranges::all_of(rows,
                             [](const restore::SavedRow& row) {
                               return text::parse_clock(row.start) && text::parse_clock(row.end);
                             }) &&
         check(problem, restore::into_schedule(rows)).legal();
}

}  // namespace

Schedule read_schedule(const std::filesystem::path& file, const Problem* problem,
                       std::vector<Notice>* warnings) {
  restore::SavedSchedule saved = restore::read_saved_schedule(file, problem);
  restore::Changes changes;
  // A legal schedule means what it says, whatever else its cells might be.
  if (problem != nullptr && !is_legal_as_saved(*problem, saved.rows)) {
    restore::restore_names(*problem, saved, changes);
    restore::restore_days(*problem, saved.rows, changes);
    restore::review_duties_and_buses(saved.rows, changes);
  }
  for (const std::optional<Notice>& warning : {saved.warning, changes.warning(file)}) {
    if (warning && warnings != nullptr && std::ranges::count(*warnings, *warning) == 0) {
      warnings->push_back(*warning);
    }
  }
  return restore::into_schedule(saved.rows);
}

}  // namespace runcut
