#include <set>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/limits.hpp"

namespace runcut::gtfs {
namespace {

using Links = std::set<Link>;

Links read_links(const Feed& feed, const FeedTrips& trips, Day day, Timetable& timetable) {
  text::ByName<TripIndex> planned;
  for (const Journey& journey : timetable.journeys) {
    planned.emplace(journey.trip.id, planned.size());
  }
  text::Table table(feed.open("transfers.txt"), {"transfer_type"});
  const auto type = table.column("transfer_type");
  const auto from = table.column("from_trip_id");
  const auto to = table.column("to_trip_id");
  Links links;
  notes::Tally unknown;
  notes::Tally outside;
  while (table.next()) {
    if (table[type].empty() || table.integer(type, 0, 5) < 4) {
      continue;
    }
    const auto first = trips.find(table.name(from));
    const auto second = trips.find(table.name(to));
    if (first == trips.end() || second == trips.end()) {
      unknown.add(table[first == trips.end() ? from : to]);
    } else if (planned.contains(first->first) && planned.contains(second->first)) {
      links.emplace(planned.at(first->first), planned.at(second->first));
    } else if (first->second.runs(day) && second->second.runs(day) &&
               (first->second.pattern || second->second.pattern)) {
      outside.add(first->first);
    }
    if (links.size() > 2 * limits::trips) {
      throw table.error("the day has more links between trips than buses could keep",
                        "Keep one row of type 4 or 5 for each trip that continues as another.");
    }
  }
  unknown.warn(timetable.source, "Ignored", "link", "to a trip that is not in trips.txt");
  outside.warn(timetable.source, "Ignored", "link",
               "to a trip that is outside the plan or runs by headway");
  notes::note_repairs(table, timetable.source);
  return links;
}

}  // namespace

std::vector<Link> link_trips(const Feed& feed, const FeedTrips& trips, Day day,
                             Timetable& timetable) {
  if (!feed.has("transfers.txt")) {
    return {};
  }
  std::vector<Journey>& journeys = timetable.journeys;
  std::vector<bool> continued(journeys.size());
  const auto leads_to = [&](std::optional<TripIndex> at, TripIndex goal) {
    // Only trips that take no time can close a ring, so the walk ends at the first later one.
    while (at && *at != goal && journeys[*at].trip.departs <= journeys[goal].trip.departs) {
      at = journeys[*at].trip.continues_as;
    }
    return at == goal;
  };
  std::vector<Link> earlier;
  notes::Tally backwards;
  notes::Tally branching;
  for (const auto& [first, second] : read_links(feed, trips, day, timetable)) {
    Trip& trip = journeys[first].trip;
    if (journeys[second].trip.departs < trip.arrives || leads_to(second, first)) {
      backwards.add(trip.id);
      earlier.emplace_back(first, second);
    } else if (trip.continues_as || continued[second]) {
      branching.add(trip.id);
    } else {
      trip.continues_as = second;
      continued[second] = true;
    }
  }
  backwards.warn(timetable.source, "Ignored", "link",
                 "to a trip that leaves earlier, and so belongs to the next service day");
  branching.warn(timetable.source, "Ignored", "link",
                 "that would split or join buses, and kept the earliest of each trip");
  return earlier;
}

}  // namespace runcut::gtfs
