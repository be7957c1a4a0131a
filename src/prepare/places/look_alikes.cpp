#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "notes/notes.hpp"
#include "prepare/places/steps.hpp"
#include "text/names.hpp"

namespace runcut::prepare {
namespace {

using Appearances = std::set<std::string>;

/// Those with a drive from one spelling to another, or with one drive under each of two spellings.
Appearances apart_in_deadheads(const PairTable& deadheads) {
  const std::vector<std::string> seen = text::names_of(deadheads.names, text::appearance);
  Appearances apart;
  if (Appearances(seen.begin(), seen.end()).size() == seen.size()) {
    return apart;
  }
  std::map<std::pair<std::string_view, std::string_view>, const PairTable::Row*> firsts;
  for (const PairTable::Row& row : deadheads.rows) {
    const PairTable::Row& first =
        *firsts.try_emplace({seen[row.from], seen[row.to]}, &row).first->second;
    if (first.from != row.from || (row.from != row.to && seen[row.from] == seen[row.to])) {
      apart.insert(seen[row.from]);
    }
    if (first.to != row.to) {
      apart.insert(seen[row.to]);
    }
  }
  return apart;
}

Appearances told_apart(const Rules& rules, const PairTable& deadheads) {
  Appearances apart = apart_in_deadheads(deadheads);
  text::ByName<const Place*> owners;
  for (const auto& [place, section] : rules.places) {
    std::vector<std::string> names = place.stops;
    names.push_back(place.name);
    for (const std::string& name : names) {
      const auto owner = owners.emplace(text::appearance(name), &place).first;
      if (owner->second != &place) {
        apart.insert(owner->first);
      }
    }
  }
  return apart;
}

}  // namespace

void join_look_alikes(const Rules& rules, const PairTable& deadheads, Timetable& timetable) {
  const Appearances apart = told_apart(rules, deadheads);
  text::ByName<StopIndex> by_appearance;
  std::vector<std::optional<StopIndex>> targets;
  notes::Tally doubled;
  for (const timetable::Stop& stop : timetable.stops.all) {
    const auto own = static_cast<StopIndex>(targets.size());
    const auto& [seen, first] = *by_appearance.emplace(text::appearance(stop.id), own).first;
    if (targets.emplace_back(apart.contains(seen) ? own : first) != own) {
      doubled.add(seen, timetable.stops.at(stop));
    }
  }
  merge_stops(timetable, targets);
  doubled.warn(timetable.source, "joined-names", "Took", "name",
               "in " + timetable.trips_file.filename().string() +
                   " for a place whose name looks the same in other characters");
}

Rules spelt_as_timetable(Rules rules, const PairTable& deadheads, const Timetable& timetable) {
  if (rules.places.empty()) {
    return rules;
  }
  const std::vector<std::string> ids = text::names_of(timetable.stops.all, &timetable::Stop::id);
  const text::NameFinder finder(ids);
  const auto respell = [&](std::string& name) {
    if (const auto stop = finder.find(name)) {
      name = ids[*stop];
    }
  };
  const Appearances apart = told_apart(rules, deadheads);
  for (auto& [place, section] : rules.places) {
    std::ranges::for_each(place.stops, respell);
    const bool lists_own_name = text::NameFinder(place.stops).find(place.name).has_value();
    if (timetable.is_table() && place.kind == PlaceKind::stop && !lists_own_name &&
        !apart.contains(text::appearance(place.name))) {
      respell(place.name);
    }
  }
  return rules;
}

}  // namespace runcut::prepare
