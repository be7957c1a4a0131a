#include "model/law_tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/fleets.hpp"
#include "model/law_limits.hpp"
#include "model/travel.hpp"

namespace runcut {
namespace {

bool is_counted(const StretchRule& stretch) { return !stretch.resets.empty(); }
bool is_counted(const TotalRule& /*total*/) { return true; }
bool is_counted(const MealRule& /*meal*/) { return true; }

template <class Table>
std::optional<SurplusTable> surplus_among(const std::vector<Table>& tables, const DutyType& type,
                                          std::size_t most, std::string_view kind,
                                          std::string_view plural) {
  std::size_t count = 0;
  for (std::size_t index = 0; index < tables.size(); ++index) {
    if (admits(tables[index].types, type.name) && is_counted(tables[index]) && ++count > most) {
      return SurplusTable{
          kind, index,
          fmt::format("duty type \"{}\" is past the limit of {} {}", type.name, most, plural)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<SurplusTable> surplus_table(const Problem& problem) {
  const Law& law = problem.law;
  for (const DutyType& type : problem.duty_types) {
    for (const std::optional<SurplusTable>& surplus :
         {surplus_among(law.stretches, type, most_stretches, "stretch", "stretches with resets"),
          surplus_among(law.totals, type, most_totals, "total", "totals"),
          surplus_among(law.meals, type, most_meals, "meal", "meals")}) {
      if (surplus) {
        return surplus;
      }
    }
  }
  return std::nullopt;
}

bool counts_pauses(const Law& law) {
  return !law.totals.empty() || !law.meals.empty() ||
         std::ranges::any_of(law.stretches,
                             [](const StretchRule& stretch) { return is_counted(stretch); });
}

Minutes longest_drive(const Problem& problem) {
  Minutes longest = problem.has_drivers() ? 0 : no_limit;
  for (const DutyType& type : problem.duty_types) {
    Minutes own = no_limit;
    for (const StretchRule& stretch : problem.law.stretches) {
      own = admits(stretch.types, type.name) ? std::min(own, stretch.max) : own;
    }
    longest = std::max(longest, own);
  }
  return longest;
}

Minutes longest_leg(const Problem& problem, const Trip& trip) {
  Minutes longest = 0;
  Minutes since = trip.points.front().time;
  for (std::size_t point = 1; point < trip.points.size(); ++point) {
    longest = std::max(longest, trip.points[point].time - since);
    since = allows_relief(problem, trip, point) ? trip.points[point].time : since;
  }
  return longest;
}

std::string format_resets(const std::vector<std::vector<Minutes>>& resets) {
  std::string lists;
  for (const std::vector<Minutes>& parts : resets) {
    lists += fmt::format("{}[{}]", lists.empty() ? "" : ", ", fmt::join(parts, ", "));
  }
  return '[' + lists + ']';
}

std::string format_steps(const std::vector<PauseStep>& steps) {
  std::string lists;
  for (const PauseStep& step : steps) {
    lists += fmt::format("{}[{}, {}]", lists.empty() ? "" : ", ", step.work, step.pause);
  }
  return '[' + lists + ']';
}

}  // namespace runcut
