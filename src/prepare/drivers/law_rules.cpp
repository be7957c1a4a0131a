#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "model/law_tables.hpp"
#include "notes/notes.hpp"
#include "prepare/drivers/steps.hpp"
#include "rules/values.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

template <class Table>
std::vector<Table> named_tables(const std::vector<Stated<Table>>& stated, const Problem& problem) {
  std::vector<Table> tables;
  for (const auto& [table, section] : stated) {
    tables.emplace_back(table).types = named_duty_types(problem, table.types, section);
  }
  return tables;
}

/// A forgotten layover_pauses would otherwise show only as a dear schedule, or as none.
void warn_of_missing_pauses(const Rules& rules, Problem& problem) {
  const Law& law = problem.law;

  const auto is_rest_stop = [](const Place& place) {
    return place.rest && place.kind == PlaceKind::stop;
  };
  if (law.layover_pauses != LayoverPauses::never && !counts_pauses(law)) {
    notes::warn(problem.source, "no-effect", rules.law.section.at("layover_pauses"),
                "{} has no effect: no table of the law counts pauses.",
                rules.law.section.cited("layover_pauses"));
  } else if (law.layover_pauses == LayoverPauses::rest_places &&
             std::ranges::none_of(problem.places, is_rest_stop)) {
    notes::warn(problem.source, "no-effect", rules.law.section.at("layover_pauses"),
                "{} has no effect: no terminal has rest = true.",
                rules.law.section.cited("layover_pauses"));
  }
  if (law.layover_pauses != LayoverPauses::never) {
    return;
  }
  const auto warn_if_unbroken = [&](const std::vector<std::string>& types, const Section& section,
                                    std::string_view key) {
    if (std::ranges::none_of(problem.duty_types, [&](const DutyType& type) {
          return admits(types, type.name) && piece_counts(type).max > 1;
        })) {
      notes::warn(
          problem.source, "impossible-pause", section.at(key),
          "{} asks for pauses that no duty can have: the types that it binds have one piece, and "
          R"(layover_pauses is "never".)",
          section.cited(key));
    }
  };
  for (std::size_t index = 0; index < law.stretches.size(); ++index) {
    if (!law.stretches[index].resets.empty()) {
      warn_if_unbroken(law.stretches[index].types, rules.stretches[index].section, "resets");
    }
  }
  for (std::size_t index = 0; index < law.totals.size(); ++index) {
    warn_if_unbroken(law.totals[index].types, rules.totals[index].section,
                     law.totals[index].one_in ? "one_in" : "steps");
  }
  for (std::size_t index = 0; index < law.meals.size(); ++index) {
    warn_if_unbroken(law.meals[index].types, rules.meals[index].section, "length");
  }
}

}  // namespace

void settle_law(const Rules& rules, Problem& problem) {
  problem.law.stretches = named_tables(rules.stretches, problem);
  problem.law.totals = named_tables(rules.totals, problem);
  problem.law.meals = named_tables(rules.meals, problem);

  warn_of_missing_pauses(rules, problem);
  warn_of_unlawful_trips(problem);
}

void warn_of_unlawful_trips(Problem& problem) {
  const Minutes allowed = longest_drive(problem);
  const auto leg = [&](const Trip& trip) { return longest_leg(problem, trip); };
  const std::size_t count =
      std::ranges::count_if(problem.trips, [&](const Trip& trip) { return leg(trip) > allowed; });
  if (count == 0) {
    return;
  }
  const Trip& longest = *std::ranges::max_element(problem.trips, {}, leg);
  const Notice warning = text::notice(
      "unlawful-trips", trip_at(problem, &longest - problem.trips.data()),
      fmt::format(
          "No duty can run {} {}: the law allows {} min at the wheel without a pause. Let drivers "
          R"(change on the way, at a [[place]] with relief = "any", or leave the route out.)",
          text::counted(count, "trip"),
          notes::instance_of(count, fmt::format("{}, with {} min in which drivers cannot change",
                                                text::quote(longest.id), leg(longest))),
          allowed));
  if (std::ranges::count(problem.source.warnings, warning) == 0) {
    problem.source.warnings.push_back(warning);
  }
}

}  // namespace runcut::prepare
