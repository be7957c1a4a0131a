#include "well_formed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "convert.hpp"
#include "model/validation/validation.hpp"
#include "solve/first_blocks.hpp"

namespace runcut::python {
namespace {

void require_rows_in_range(const std::vector<Activity>& rows, const std::string& name) {
  constexpr Range clock{-no_limit, no_limit};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Activity& row = rows[index];
    if (!clock.contains(row.start) || !clock.contains(row.end) || !Range().contains(row.piece)) {
      throw InputError({}, 0,
                       fmt::format("{}[{}] has a time or a piece out of range.", name, index),
                       "Give minutes from the service day's midnight, and a piece of 0 or more.");
    }
  }
}

}  // namespace

void require_well_formed(const Schedule& schedule, const char* name) {
  if (!schedule.duties.empty() && !schedule.blocks.empty()) {
    throw InputError({}, 0, fmt::format("{} has both duties and blocks.", name),
                     "Leave its blocks empty: the duties say what the buses do.");
  }
  for (std::size_t index = 0; index < schedule.duties.size(); ++index) {
    require_rows_in_range(schedule.duties[index].activities,
                          fmt::format("{}.duties[{}].activities", name, index));
  }
  require_rows_in_range(schedule.blocks, fmt::format("{}.blocks", name));
}

void require_well_formed(const Problem& problem, const Result& result) {
  validation::require_valid(problem);
  require_well_formed(result.schedule, "result.schedule");
  const Assessment fresh =
      result.status == Status::bound && result.schedule == Schedule()
          ? Assessment()
          : check(result.buses_only ? without_drivers(problem) : problem, result.schedule);
  if (!to_python(fresh).equal(to_python(result.assessment))) {
    throw InputError({}, 0, "The result's schedule, problem or figures have been changed.",
                     "Use runcut.check(result.problem, result.schedule), which is a new result.");
  }
}

}  // namespace runcut::python
