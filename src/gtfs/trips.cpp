#include "gtfs/trips.hpp"

#include <fmt/core.h>

#include <set>

#include "notes/notes.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {

std::int64_t FeedTrip::departures() const {
  std::int64_t count = headways.empty() ? 1 : 0;
  for (const Headway& headway : headways) {
    count += (headway.end - headway.start + headway.every - 1) / headway.every;
  }
  return count;
}

FeedTrips read_trips(const Feed& feed, const std::vector<Route>& routes, const Calendar& calendar,
                     Timetable& timetable) {
  text::ByName<const Route*> routes_by_id;
  for (const Route& route : routes) {
    routes_by_id.emplace(route.id, &route);
  }
  std::set<const Service*> only_removed;
  for (const auto& [name, service] : calendar) {
    if (service.only_removed()) {
      only_removed.insert(&service);
    }
  }
  text::Table table(feed.open("trips.txt"), {"trip_id", "route_id", "service_id"});
  const auto id = table.column("trip_id");
  const auto route_id = table.column("route_id");
  const auto service_id = table.column("service_id");
  const auto block_id = table.column("block_id");
  const auto headsign = table.column("trip_headsign");
  FeedTrips trips;
  notes::Tally routeless;
  notes::Tally dateless;
  notes::Tally removed;
  while (table.next_kept()) {
    const auto [entry, fresh] = trips.try_emplace(std::string(table.name(id)));
    FeedTrip& trip = entry->second;
    if (!fresh) {
      throw table.error(
          fmt::format("trip_id {} is also on line {}", text::quote(table[id]), trip.line),
          "Give each trip one row and an id of its own.");
    }
    trip.line = table.line();
    trip.block = table.label(block_id);
    trip.headsign = table[headsign];
    if (const auto route = routes_by_id.find(table.name(route_id)); route != routes_by_id.end()) {
      trip.route = route->second;
    } else {
      routeless.add(table[id], table);
    }
    if (const auto service = calendar.find(table.name(service_id)); service != calendar.end()) {
      trip.service = &service->second;
      trip.service_id = service->first;
      if (trip.wanted() && only_removed.contains(trip.service)) {
        removed.add(table[id], table);
      }
    } else if (trip.wanted()) {
      dateless.add(table[id], table);
    }
  }
  routeless.warn(timetable.source, "unknown-route", "Left out", "trip",
                 "whose route_id is not in routes.txt");
  dateless.warn(timetable.source, "unknown-service", "Left out", "trip",
                "whose service_id is in no calendar");
  removed.warn(timetable.source, "service-without-days", "Left out", "trip",
               "whose service is not in calendar.txt and only has dates removed");
  notes::note_repairs(table, timetable.source);
  timetable.trips_file = table.file();
  return trips;
}

}  // namespace runcut::gtfs
