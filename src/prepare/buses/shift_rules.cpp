#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "model/shifts.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "rules/values.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// One rules file serves every day and every choice of routes, so it may name trips of others.
void require_known_trips(std::set<std::string> names, const Section& section,
                         const Timetable& timetable, const std::vector<std::string>& today) {
  for (const std::string& id : timetable.other_trips) {
    names.erase(id);
  }
  if (!names.empty()) {
    const std::string& name = *names.begin();
    const std::optional<std::string> near = text::nearest(name, today);
    throw key_error(
        section, "fixed", fmt::format("unknown trip {} in fixed", text::quote(name)),
        near ? fmt::format("Did you mean {}? If not, remove it.", text::quote(*near))
             : fmt::format("Remove it, or write a trip's id as the timetable has it, such as {}.",
                           text::quote(today.front())));
  }
}

/// A trip_id of frequencies.txt stands for all its departures.
std::vector<std::string> fixed_trips(const Stated<ShiftRules>& stated, const Timetable& timetable,
                                     const Problem& problem) {
  const std::vector<std::string> ids = text::names_of(problem.trips, &Trip::id);
  const text::NameFinder finder(ids);
  std::set<std::string> fixed;
  std::set<std::string> others;
  for (const std::string& name : stated.value.fixed) {
    if (const auto trip = finder.find(name)) {
      fixed.insert(ids[*trip]);
    } else {
      others.insert(name);
    }
  }
  std::set<std::string> unplanned = others;
  for (const Trip& trip : problem.trips) {
    if (!trip.template_id.empty() && others.contains(trip.template_id)) {
      fixed.insert(trip.id);
      unplanned.erase(trip.template_id);
    }
  }
  require_known_trips(unplanned, stated.section, timetable, ids);
  return {fixed.begin(), fixed.end()};
}

void warn_of_idle_shifts(const Rules& rules, Problem& problem) {
  const auto warn = [&](const Section& section, std::string_view key, const std::string& reason) {
    notes::warn(problem.source, "no-effect", section.at(key), "{} {} has no effect: {}.", key,
                section.where(key), reason);
  };
  const auto& [shift, section] = rules.shift;
  const bool has_limits = shift.earlier > 0 || shift.later > 0;
  if (!allows_shifts(problem)) {
    if (rules.has_shift()) {
      warn(section, "[shift]",
           has_limits || section.has("fixed")
               ? "every trip of the day is fixed, or on a route that it does not list"
               : "neither earlier nor later is over 0");
    } else if (problem.costs.shifted_minute > 0) {
      warn(rules.costs.section, "shifted_minute", "there is no [shift], so no trip moves");
    }
    return;
  }
  if (!has_limits && section.has("routes")) {
    warn(section, "routes", "only trips with their own earlier or later may move");
  }
}

}  // namespace

void settle_shifts(const Rules& rules, const Timetable& timetable, Problem& problem) {
  if (rules.has_shift()) {
    const auto& [stated, section] = rules.shift;
    problem.shift = stated;
    problem.shift.routes = RouteNames(timetable).ids(stated.routes, section, "routes");
    problem.shift.fixed = fixed_trips(rules.shift, timetable, problem);
  }
  warn_of_idle_shifts(rules, problem);
}

}  // namespace runcut::prepare
