#include <fmt/core.h>

#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "notes/notes.hpp"
#include "text/words.hpp"
#include "timetable/paths.hpp"
#include "timetable/timetable.hpp"

namespace runcut::timetable {

namespace {

/// Undoes all links, and says which trips had one.
std::vector<bool> undo_links(std::vector<Journey>& journeys) {
  std::vector<bool> linked(journeys.size());
  for (TripIndex index = 0; index < journeys.size(); ++index) {
    if (const auto next = std::exchange(journeys[index].trip.continues_as, std::nullopt)) {
      linked[index] = linked[*next] = true;
    }
  }
  return linked;
}

}  // namespace

void settle_twins(bool skip, Timetable& timetable) {
  const Paths paths = paths_of(timetable);
  const auto named = [&](const Journey& journey) {
    if (!journey.service.empty()) {
      return fmt::format("{} of service {}", text::quote(journey.trip.id),
                         text::quote(journey.service));
    }
    const std::filesystem::path file = journey.file;
    return fmt::format(
        "{} on line {}{}", text::quote(journey.trip.id), journey.line,
        file.empty() || file == timetable.trips_file ? "" : " of " + file.filename().string());
  };
  std::map<std::tuple<std::string_view, std::size_t, Seconds, Seconds>, const Journey*> seen;
  std::set<std::string> twins;
  const std::vector<bool> linked = undo_links(timetable.journeys);
  std::string instance;
  text::At at;
  bool one_service = true;
  for (TripIndex index = 0; index < timetable.journeys.size(); ++index) {
    const Journey& journey = timetable.journeys[index];
    if (!journey.revenue) {
      continue;  // Several buses may well leave a garage together.
    }
    // By the passengers' name, because a feed of two seasons has two ids for each route.
    const Trip& trip = journey.trip;
    const std::string_view route = trip.route_name.empty() ? trip.route : trip.route_name;
    const auto [first, fresh] = seen.emplace(
        std::tuple(route, paths.of_journey[index], trip.departs, trip.arrives), &journey);
    if (fresh) {
      continue;
    }
    const Journey* twin = &journey;
    if (linked[index] && !linked[first->second - timetable.journeys.data()]) {
      std::swap(twin, first->second);
    }
    twins.insert(twin->trip.id);
    if (twins.size() == 1) {
      instance = fmt::format("{} and {}", named(*twin), named(*first->second));
      at = timetable.at(*twin);
      one_service = twin->service == first->second->service;
    }
  }
  const std::size_t count = twins.size();
  if (count == 0) {
    return;
  }
  const std::string repeating =
      fmt::format("{} another in route, stops, departure and arrival {}",
                  count == 1 ? "repeats" : "repeat", notes::instance_of(count, instance));
  if (skip) {
    std::erase_if(timetable.journeys,
                  [&](const Journey& journey) { return twins.contains(journey.trip.id); });
  }
  notes::warn(
      timetable.source, "doubled-trips", at, "{}",
      skip ? fmt::format("Left out {} that {}. If a second bus is meant, set "
                         "timetable.skip_doubled to false.",
                         text::counted(count, "trip"), repeating)
           : fmt::format("{} {}. Both are planned; unless a second bus is meant, {}.",
                         text::counted(count, "trip"), repeating,
                         one_service ? "remove one"
                                     : "remove one or give the two services different dates"));
}

}  // namespace runcut::timetable
