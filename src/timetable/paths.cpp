#include "timetable/paths.hpp"

#include <map>

namespace runcut::timetable {
namespace {

Path path_of(const Timetable& timetable, std::size_t pattern) {
  if (const auto whole = timetable.partly_timed.find(pattern);
      whole != timetable.partly_timed.end()) {
    return whole->second;
  }
  Path path;
  for (const Call& call : timetable.patterns[pattern]) {
    path.push_back(call.stop);
  }
  return path;
}

}  // namespace

Paths paths_of(const Timetable& timetable) {
  Paths paths;
  std::map<Path, std::size_t> known;
  std::map<std::size_t, std::size_t> of_pattern;
  for (const Journey& journey : timetable.journeys) {
    const auto [entry, unseen] = of_pattern.try_emplace(journey.pattern);
    if (unseen) {
      const auto [path, fresh] = known.emplace(path_of(timetable, journey.pattern), known.size());
      if (fresh) {
        paths.all.push_back(path->first);
      }
      entry->second = path->second;
    }
    paths.of_journey.push_back(entry->second);
  }
  return paths;
}

}  // namespace runcut::timetable
