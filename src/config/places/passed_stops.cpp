#include "config/places/passed_stops.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "gtfs/notes.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace runcut::config {
namespace {

std::vector<bool> needed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                               const gtfs::Timetable& timetable) {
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
  const std::vector<gtfs::Stop>& stops = timetable.stops.all;
  std::vector<bool> needed(stops.size());
  for (const gtfs::Pattern& calls : timetable.patterns) {
    needed[calls.front().stop] = needed[calls.back().stop] = true;
  }
  for (gtfs::StopIndex index = 0; index < stops.size(); ++index) {
    needed[index] = needed[index] || !stops[index].timed_only ||
                    named.contains(text::appearance(stops[index].id));
  }
  return needed;
}

}  // namespace

void drop_passed_stops(const Rules& rules, std::span<const PairTable* const> tables,
                       gtfs::Timetable& timetable) {
  const std::vector<bool> needed = needed_stops(rules, tables, timetable);
  gtfs::Stops kept{timetable.stops.file};
  std::vector<gtfs::StopIndex> moved_to(needed.size());
  std::vector<std::string> passed;
  for (gtfs::StopIndex index = 0; index < needed.size(); ++index) {
    const gtfs::Stop& stop = timetable.stops.all[index];
    if (needed[index]) {
      moved_to[index] = kept.by_id.emplace(stop.id, kept.all.size()).first->second;
      kept.all.push_back(stop);
    } else {
      passed.push_back(text::quote(stop.id));
    }
  }
  for (gtfs::Pattern& calls : timetable.patterns) {
    std::erase_if(calls, [&](const gtfs::Call& call) { return !needed[call.stop]; });
    for (gtfs::Call& call : calls) {
      call.stop = moved_to[call.stop];
    }
  }
  timetable.stops = std::move(kept);
  if (!passed.empty() && !rules.buses_only) {
    timetable.source.assumptions.push_back(fmt::format(
        R"(Drivers do not change at {} where no trip starts or ends {}. A [[place]] of that name with relief = "any" allows it.)",
        text::counted(passed.size(), "stop"), gtfs::instance_of(passed.size(), passed.front())));
  }
}

}  // namespace runcut::config
