#include <algorithm>
#include <map>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"

namespace runcut::gtfs {
namespace {

/// Each with its first row.
using Links = std::map<Link, text::At>;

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
      unknown.add(table[first == trips.end() ? from : to], table);
    } else if (planned.contains(first->first) && planned.contains(second->first)) {
      links.try_emplace({planned.at(first->first), planned.at(second->first)}, table.at());
    } else if (first->second.runs(day) && second->second.runs(day) &&
               (first->second.pattern || second->second.pattern)) {
      outside.add(first->first, table);
    }
    if (links.size() > 2 * limits::trips) {
      throw table.error("the day has more links between trips than buses could keep",
                        "Keep one row of type 4 or 5 for each trip that continues as another.");
    }
  }
  unknown.warn(timetable.source, "unknown-trip", "Ignored", "link",
               "to a trip that is not in trips.txt");
  outside.warn(timetable.source, "dropped-link", "Ignored", "link",
               "to a trip that is outside the plan or runs by headway");
  notes::note_repairs(table, timetable.source);
  return links;
}

}  // namespace

std::vector<timetable::TimedTransfer> read_timed_transfers(const Feed& feed) {
  std::vector<timetable::TimedTransfer> transfers;
  if (!feed.has("transfers.txt")) {
    return transfers;
  }
  text::Table table(feed.open("transfers.txt"), {"transfer_type"});
  const auto cell = [&](const std::string& name) { return std::string(table[table.column(name)]); };
  const auto side = [&](const std::string& end) {
    return timetable::TransferSide{cell(end + "_stop_id"), cell(end + "_route_id"),
                                   cell(end + "_trip_id")};
  };
  for (const auto type = table.column("transfer_type"); table.next();) {
    if (text::parse_integer(table[type]) != 1) {
      continue;
    }
    if (transfers.size() == limits::rows) {
      throw table.error(
          fmt::format("this table is past the limit of {} timed transfers", limits::rows),
          "Keep only those of the routes that are to be planned.");
    }
    constexpr std::int64_t day = 86'400;
    const std::int64_t least = text::parse_integer(cell("min_transfer_time")).value_or(0);
    transfers.push_back({side("from"), side("to"),
                         static_cast<Seconds>(std::clamp<std::int64_t>(least, 0, day)),
                         table.at()});
  }
  return transfers;
}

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
  for (const auto& [link, at] : read_links(feed, trips, day, timetable)) {
    const auto [first, second] = link;
    Trip& trip = journeys[first].trip;
    if (journeys[second].trip.departs < trip.arrives || leads_to(second, first)) {
      backwards.add(trip.id, at);
      earlier.emplace_back(first, second);
    } else if (trip.continues_as || continued[second]) {
      branching.add(trip.id, at);
    } else {
      trip.continues_as = second;
      continued[second] = true;
    }
  }
  backwards.warn(timetable.source, "dropped-link", "Ignored", "link",
                 "to a trip that leaves earlier, and so belongs to the next service day");
  branching.warn(timetable.source, "dropped-link", "Ignored", "link",
                 "that would split or join buses, and kept the earliest of each trip");
  return earlier;
}

}  // namespace runcut::gtfs
