#include <fmt/core.h>

#include <set>
#include <utility>

#include "notes/notes.hpp"
#include "prepare/places/steps.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::prepare {
namespace {

std::vector<bool> needed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                               const Timetable& timetable) {
  std::set<std::string> named;
  const auto add = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) {
      named.insert(text::appearance(name));
    }
  };
  for (const auto& [place, section] : rules.places) {
    add({place.name});
    add(place.stops);
  }
  for (const PairTable* table : tables) {
    add(table->names);
  }
  const std::vector<timetable::Stop>& stops = timetable.stops.all;
  std::vector<bool> needed(stops.size());
  for (const timetable::Pattern& calls : timetable.patterns) {
    needed[calls.front().stop] = needed[calls.back().stop] = true;
  }
  for (StopIndex index = 0; index < stops.size(); ++index) {
    needed[index] = needed[index] || !stops[index].passed_only ||
                    named.contains(text::appearance(stops[index].id));
  }
  return needed;
}

}  // namespace

void drop_passed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                       Timetable& timetable) {
  const std::vector<bool> needed = needed_stops(rules, tables, timetable);
  Stops kept{timetable.stops.file};
  std::vector<StopIndex> moved_to(needed.size());
  std::vector<std::string> passed;
  for (StopIndex index = 0; index < needed.size(); ++index) {
    const timetable::Stop& stop = timetable.stops.all[index];
    if (needed[index]) {
      moved_to[index] = kept.by_id.emplace(stop.id, kept.all.size()).first->second;
      kept.all.push_back(stop);
    } else {
      passed.push_back(text::quote(stop.id));
    }
  }
  for (timetable::Pattern& calls : timetable.patterns) {
    std::erase_if(calls, [&](const timetable::Call& call) { return !needed[call.stop]; });
    for (timetable::Call& call : calls) {
      call.stop = moved_to[call.stop];
    }
  }
  timetable.stops = std::move(kept);
  if (!passed.empty() && rules.has_drivers()) {
    notes::assume(
        timetable.source,
        R"(Drivers do not change at {} where no trip starts or ends {}. A [[place]] of that name with relief = "any" allows it.)",
        text::counted(passed.size(), "stop"), notes::instance_of(passed.size(), passed.front()));
  }
}

}  // namespace runcut::prepare
