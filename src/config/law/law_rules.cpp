#include "config/law/law_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "config/fleets/quotas.hpp"
#include "config/rules/consistency.hpp"
#include "config/rules/values.hpp"
#include "gtfs/notes.hpp"
#include "model/clock.hpp"
#include "model/duty_limits.hpp"
#include "model/fleets.hpp"
#include "model/law_limits.hpp"
#include "model/law_tables.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

void require_key(const Section& section, std::string_view key, std::string_view example) {
  if (!section.has(key)) {
    throw key_error(section, key,
                    fmt::format("this [[{}]] has no {}", section.name, text::quote(key)),
                    fmt::format("Add a line such as {}.", example));
  }
}

void require_whole(const StretchRule& stretch, const Section& section) {
  require_key(section, "of", R"(of = "driving" or of = "work")");
  require_key(section, "max", "max = 270");
  if (reset_states(stretch) > most_reset_states) {
    throw key_error(section, "resets",
                    fmt::format("the lengths of the lists in resets multiply to {}, which is past "
                                "the limit of {}",
                                reset_states(stretch), most_reset_states),
                    "Remove some lists. A list of one pause does not count.");
  }
}

void require_whole(const TotalRule& total, const Section& section) {
  if (total.steps.empty() != total.one_in.has_value()) {
    throw key_error(
        section, "one_in",
        fmt::format("this [[law.total]] has {}",
                    total.one_in ? "both steps and one_in" : "neither steps nor one_in"),
        total.one_in ? "Keep one. If both are to hold, write a table for each."
                     : "Add steps = [[360, 30]] for 30 min of pauses if the work is over 360, or "
                       "one_in = 6 for a sixth of the driving.");
  }
}

void require_whole(const MealRule& meal, const Section& section) {
  require_key(section, "length", "length = 45");
  require_key(section, "start", R"(start = "11:30")");
  require_key(section, "end", R"(end = "14:00")");
  if (meal.end <= meal.start) {
    throw key_error(section, "end",
                    fmt::format("end {} is not after start {}", format_clock(meal.end),
                                format_clock(meal.start)),
                    R"(Write a later end. After midnight the hours go on counting: write "26:00" )"
                    "for 02:00.");
  }
}

/// "resets on line 12 of rules.toml"
std::string cited_key(const Section& section, std::string_view key) {
  return fmt::format("{} {}", key, section.where(key));
}

template <class Table>
std::vector<Table> named_tables(const std::vector<Stated<Table>>& stated, const Problem& problem) {
  std::vector<Table> tables;
  for (const auto& [table, section] : stated) {
    tables.emplace_back(table).types = named_duty_types(problem, table.types, section);
  }
  return tables;
}

void require_few_tables(const Rules& rules, const Problem& problem) {
  if (const std::optional<SurplusTable> surplus = surplus_table(problem)) {
    const Section& section = surplus->kind == "stretch" ? rules.stretches[surplus->index].section
                             : surplus->kind == "total" ? rules.totals[surplus->index].section
                                                        : rules.meals[surplus->index].section;
    throw InputError(section.file_of({}), section.line, "with this table, " + surplus->fault,
                     "Remove a table, or give it types that leave this one out.");
  }
}

/// A forgotten layover_pauses would otherwise show only as a dear schedule, or as none.
void warn_of_missing_pauses(const Rules& rules, Problem& problem) {
  const Law& law = problem.law;
  std::vector<std::string>& warnings = problem.source.warnings;
  const auto is_rest_stop = [](const Place& place) {
    return place.rest && place.kind == PlaceKind::stop;
  };
  if (law.layover_pauses != LayoverPauses::never && !counts_pauses(law)) {
    warnings.push_back(cited_key(rules.law.section, "layover_pauses") +
                       " has no effect: no table of the law counts pauses.");
  } else if (law.layover_pauses == LayoverPauses::rest_places &&
             std::ranges::none_of(problem.places, is_rest_stop)) {
    warnings.push_back(cited_key(rules.law.section, "layover_pauses") +
                       " has no effect: no terminal has rest = true.");
  }
  if (law.layover_pauses != LayoverPauses::never) {
    return;
  }
  const auto warn_if_unbroken = [&](const std::vector<std::string>& types, const Section& section,
                                    std::string_view key) {
    if (std::ranges::none_of(problem.duty_types, [&](const DutyType& type) {
          return admits(types, type.name) && piece_counts(type).max > 1;
        })) {
      warnings.push_back(
          cited_key(section, key) +
          " asks for pauses that no duty can have: the types that it binds have one piece, and "
          R"(layover_pauses is "never".)");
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

void require_whole_law(Rules& rules) {
  for (const auto& [stretch, section] : rules.stretches) {
    require_whole(stretch, section);
  }
  for (const auto& [total, section] : rules.totals) {
    require_whole(total, section);
  }
  for (const auto& [meal, section] : rules.meals) {
    require_whole(meal, section);
    if (meal.length > meal.end - meal.start) {
      rules.warnings.push_back(
          fmt::format("{} is {} min, which does not fit between {} and {}. No duty can last from "
                      "the one to the other.",
                      cited_key(section, "length"), meal.length, format_clock(meal.start),
                      format_clock(meal.end)));
    }
  }
  const auto& [law, section] = rules.law;
  if (law.layover_pauses == LayoverPauses::never && law.turnaround > 0) {
    warn_of_idle_key(section, "turnaround", R"(layover_pauses is "never")", rules);
  }
}

void settle_law(const Rules& rules, Problem& problem) {
  problem.law = rules.law.value;
  problem.law.stretches = named_tables(rules.stretches, problem);
  problem.law.totals = named_tables(rules.totals, problem);
  problem.law.meals = named_tables(rules.meals, problem);
  require_few_tables(rules, problem);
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
  const std::string warning = fmt::format(
      "No duty can run {} {}: the law allows {} min at the wheel without a pause. Let drivers "
      R"(change on the way, at a [[place]] with relief = "any", or leave the route out.)",
      text::counted(count, "trip"),
      gtfs::instance_of(count, fmt::format("{}, with {} min in which drivers cannot change",
                                           text::quote(longest.id), leg(longest))),
      allowed);
  if (std::ranges::count(problem.source.warnings, warning) == 0) {
    problem.source.warnings.push_back(warning);
  }
}

}  // namespace runcut::config
