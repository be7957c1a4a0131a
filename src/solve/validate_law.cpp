#include "solve/validate_law.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "model/law_limits.hpp"
#include "model/law_tables.hpp"
#include "runcut/error.hpp"

namespace runcut {
namespace {

bool is_length(Minutes minutes) { return 1 <= minutes && minutes <= no_limit; }

/// Each `law_remedy` is empty for a table that is well formed.
std::string law_remedy(const StretchRule& stretch) {
  const auto is_reset = [](const std::vector<Minutes>& parts) {
    return !parts.empty() && std::ranges::all_of(parts, is_length);
  };
  if (!is_length(stretch.max) || stretch.of < StretchOf::driving || stretch.of > StretchOf::work) {
    return fmt::format("Give it a max of 1 to {} minutes, of driving or of work.", no_limit);
  }
  if (!std::ranges::all_of(stretch.resets, is_reset)) {
    return "Give each list of its resets one or more pauses, each of at least a minute.";
  }
  if (reset_states(stretch) > most_reset_states) {
    return fmt::format("Give it fewer resets: the lengths of the lists may multiply to {} at most.",
                       most_reset_states);
  }
  return {};
}

std::string law_remedy(const TotalRule& total) {
  const auto is_step = [](const PauseStep& step) {
    return Range().contains(step.work) && Range().contains(step.pause);
  };
  if (total.steps.empty() != total.one_in.has_value()) {
    return "Give it either steps or one_in.";
  }
  if (total.one_in && !(std::isfinite(*total.one_in) && *total.one_in > 0)) {
    return "Give it a one_in over 0.";
  }
  if (!is_length(total.min_part) || !std::ranges::all_of(total.steps, is_step)) {
    return "Give it a min_part of at least a minute, and no negative step.";
  }
  return {};
}

std::string law_remedy(const MealRule& meal) {
  if (!is_length(meal.length)) {
    return "Give it a length of at least a minute.";
  }
  if (meal.start < -no_limit || meal.end <= meal.start || meal.end > no_limit) {
    return "Give it two clock times, with the end after the start.";
  }
  return {};
}

template <class Table>
void validate_tables(const Problem& problem, const std::vector<Table>& tables, const char* kind) {
  for (std::size_t index = 0; index < tables.size(); ++index) {
    if (const std::string remedy = law_remedy(tables[index]); !remedy.empty()) {
      throw InputError({}, 0, fmt::format("The law's {} {} is not well formed.", kind, index + 1),
                       remedy);
    }
    for (const std::string& name : tables[index].types) {
      if (std::ranges::count(problem.duty_types, name, &DutyType::name) == 0) {
        throw InputError({}, 0,
                         fmt::format("The law's {} {} binds the unknown duty type \"{}\".", kind,
                                     index + 1, name),
                         "Name duty types of the problem, or none for all.");
      }
    }
  }
}

}  // namespace

void validate_law(const Problem& problem) {
  const Law& law = problem.law;
  if (law.turnaround < 0 || law.turnaround > no_limit) {
    throw InputError({}, 0, "The law's turnaround is negative or out of range.", "Give 0 or more.");
  }
  validate_tables(problem, law.stretches, "stretch");
  validate_tables(problem, law.totals, "total");
  validate_tables(problem, law.meals, "meal");
  if (const std::optional<SurplusTable> surplus = surplus_table(problem)) {
    throw InputError(
        {}, 0,
        fmt::format("With the law's {} {}, {}.", surplus->kind, surplus->index + 1, surplus->fault),
        "Remove a table, or let it bind other types.");
  }
}

}  // namespace runcut
