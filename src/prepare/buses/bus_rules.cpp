#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/recovery.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "rules/values.hpp"
#include "text/names.hpp"
#include "text/spelling.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

/// Each trip is tried against each.
constexpr std::size_t most_layover_rules = 10'000;

InputError unknown_layover_place(const Stated<rules::LayoverRules>& stated,
                                 const Problem& problem) {
  const std::string& name = stated.value.place;
  const std::vector<std::string> names = text::names_of(problem.places, &Place::name);
  std::optional<std::string> near = text::nearest_place(name, names);
  for (const Place& place : problem.places) {
    if (std::ranges::find(place.stops, name) != place.stops.end()) {
      near = place.name;
    }
  }
  return key_error(stated.section, "place",
                   fmt::format("unknown place {} in [[layover]]", text::quote(name)),
                   near ? fmt::format("Did you mean {}?", text::quote(*near))
                        : fmt::format("Choose from {}.", text::list(names, 24)));
}

/// `taken` marks the trips of the rules above, and gains this one's.
void warn_if_idle(const LayoverRule& rule, const Section& section, std::vector<bool>& taken,
                  Problem& problem) {
  bool matches = false;
  bool counts = false;
  for (TripIndex index = 0; index < taken.size(); ++index) {
    if (applies_to(rule, problem.trips[index])) {
      matches = true;
      counts = counts || !taken[index];
      taken[index] = true;
    }
  }
  if (!counts) {
    notes::warn(problem.source, "no-effect", section.at(), "The [[layover]] {} has no effect: {}.",
                section.where(),
                matches
                    ? "the first that matches a trip counts, and those above it take all its trips"
                    : "no trip of the day arrives at its place, on its route and in its hours");
  }
}

void add_layovers(const Rules& rules, const RouteNames& routes, Problem& problem) {
  const text::NameFinder places(text::names_of(problem.places, &Place::name));
  std::vector<LayoverRule> layovers;
  std::vector<bool> taken(problem.trips.size());
  for (const Stated<rules::LayoverRules>& stated : rules.layovers) {
    LayoverRule rule = stated.value.rule;
    if (!stated.value.place.empty()) {
      rule.place = places.find(stated.value.place);
      if (!rule.place) {
        throw unknown_layover_place(stated, problem);
      }
    }
    rule.routes = routes.ids(rule.routes, stated.section, "route");
    warn_if_idle(rule, stated.section, taken, problem);
    if (rule.routes.empty()) {
      layovers.push_back(rule);
    }
    for (const std::string& route : std::exchange(rule.routes, {})) {
      layovers.emplace_back(rule).routes = {route};
    }
    if (layovers.size() > most_layover_rules) {
      throw InputError(stated.section.file_of({}), stated.section.line,
                       fmt::format("the rules are past the limit of {} layover rules, one for each "
                                   "route of each [[layover]]",
                                   most_layover_rules),
                       "Put the usual waits in [buses], and each trip's own in a layover_column.");
    }
  }
  problem.buses.layovers = std::move(layovers);
}

}  // namespace

void settle_bus_rules(const Rules& rules, const Timetable& timetable, Problem& problem) {
  const Section& section = rules.fleet.section;
  const RouteNames routes(timetable);
  for (std::vector<std::string>& group : problem.buses.interline_groups) {
    group = routes.ids(group, section, "interline");
    if (group.size() < 2) {
      notes::warn(problem.source, "no-effect", section.at("interline"),
                  "A group of interline {} has no effect: it takes two routes, and has {}.",
                  section.where("interline"),
                  group.empty() ? "none" : "only " + text::quote(group.front()));
    }
  }
  add_layovers(rules, routes, problem);
}

}  // namespace runcut::prepare
