#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "model/fleets.hpp"
#include "notes/notes.hpp"
#include "prepare/buses/steps.hpp"
#include "prepare/drivers/steps.hpp"
#include "rules/values.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::prepare {

std::vector<std::string> named_duty_types(const Problem& problem,
                                          const std::vector<std::string>& written,
                                          const Section& section) {
  const std::vector<std::string> names = text::names_of(problem.duty_types, &DutyType::name);
  const text::NameFinder finder(names);
  std::set<std::size_t> types;
  for (const std::string& name : written) {
    const std::optional<std::size_t> type = finder.find(name);
    if (!type) {
      throw key_error(
          section, "types",
          fmt::format("unknown duty type {} in [[{}]]", text::quote(name), section.name),
          text::suggest(name, names));
    }
    types.insert(*type);
  }
  return text::names_of(types, [&](std::size_t type) { return names[type]; });
}

void settle_quotas(const Rules& rules, Problem& problem) {
  for (const Stated<rules::QuotaRules>& stated : rules.quotas) {
    Quota& quota = problem.quotas.emplace_back(stated.value.quota);
    quota.types = named_duty_types(problem, quota.types, stated.section);
    if (!stated.value.garage.empty()) {
      quota.garage = named_garage(problem, stated.value.garage, stated.section, "garage");
    }
    if (quota == Quota{quota.types, quota.garage}) {
      notes::warn(problem.source, "no-effect", stated.section.at(),
                  "The [[quota]] {} sets no limit. Give it min_count, max_count, "
                  "min_share or "
                  "max_share.",
                  stated.section.where());
    }
  }
}

void settle_duty_garages(const Rules& rules, Problem& problem) {
  std::set<PlaceIndex> staffed;
  for (std::size_t type = 0; type < rules.duty_types.size(); ++type) {
    std::set<PlaceIndex> garages;
    for (const std::string& name : rules.duty_garages[type]) {
      garages.insert(named_garage(problem, name, rules.duty_types[type].section, "garages"));
    }
    problem.duty_types[type].garages.assign(garages.begin(), garages.end());
    std::ranges::copy(garages.empty() ? garages_of(problem) : problem.duty_types[type].garages,
                      std::inserter(staffed, staffed.end()));
  }
  const std::vector<Fleet> fleets = fleets_of(problem);
  const std::vector<std::vector<std::size_t>> able = fleets_by_trip(problem);
  for (TripIndex index = 0; index < able.size(); ++index) {
    if (std::ranges::none_of(able[index], [&](std::size_t fleet) {
          return staffed.contains(fleets[fleet].garage);
        })) {
      const Trip& trip = problem.trips[index];
      const std::string name = text::quote(problem.places[fleets[able[index].front()].garage].name);
      throw key_error(
          rules.duty_types.front().section, "garages",
          fmt::format(
              "garage {} has no duty type, and no garage that has one may run trip {} of route {}",
              name, text::quote(trip.id), text::quote(trip.route)),
          fmt::format("Add {} to the garages of a [[duty]], or leave that key out to mean all.",
                      name));
    }
  }
  for (const PlaceIndex garage : garages_of(problem)) {
    if (!staffed.contains(garage)) {
      notes::warn(problem.source, "idle-garage", place_at(rules, problem, garage),
                  "No bus can work from garage {}: it has no duty type. Add it to the garages of a "
                  "[[duty]].",
                  text::quote(problem.places[garage].name));
    }
  }
}

}  // namespace runcut::prepare
