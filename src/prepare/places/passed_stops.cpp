#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "notes/notes.hpp"
#include "prepare/places/steps.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::prepare {

void drop_passed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                       Timetable& timetable) {
  std::set<std::string> named;
  const auto add = [&](const std::vector<std::string>& names) {
    std::ranges::transform(names, std::inserter(named, named.end()), text::appearance);
  };
  for (const auto& [place, section] : rules.places) {
    add({place.name});
    add(place.stops);
  }
  for (const PairTable* table : tables) {
    add(table->names);
  }
  std::vector<std::optional<StopIndex>> targets(timetable.stops.all.size());
  for (const timetable::Pattern& calls : timetable.patterns) {
    for (const StopIndex end : {calls.front().stop, calls.back().stop}) {
      targets[end] = end;
    }
  }
  std::vector<std::string> passed;
  for (StopIndex index = 0; index < targets.size(); ++index) {
    const timetable::Stop& stop = timetable.stops.all[index];
    if (targets[index] || !stop.passed_only || named.contains(text::appearance(stop.id))) {
      targets[index] = index;
    } else {
      passed.push_back(text::quote(stop.id));
    }
  }
  merge_stops(timetable, targets);
  if (!passed.empty() && rules.has_drivers()) {
    notes::assume(
        timetable.source,
        R"(Drivers do not change at {} where no trip starts or ends {}. A [[place]] of that name with relief = "any" allows it.)",
        text::counted(passed.size(), "stop"), notes::instance_of(passed.size(), passed.front()));
  }
}

}  // namespace runcut::prepare
