#include <algorithm>
#include <map>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"

namespace runcut::gtfs {
namespace {

/// The links between planned trips, each with the line of its first row.
std::map<Link, std::size_t> planned_links(const StatedLinks& stated, Timetable& timetable) {
  text::ByName<TripIndex> planned;
  for (const Journey& journey : timetable.journeys) {
    planned.emplace(journey.trip.id, planned.size());
  }
  std::map<Link, std::size_t> links;
  notes::Tally outside;
  for (const auto& [trips, line] : stated.lines) {
    const auto first = planned.find(trips.first);
    const auto second = planned.find(trips.second);
    if (first != planned.end() && second != planned.end()) {
      links.emplace(Link(first->second, second->second), line);
    } else {
      outside.add(trips.first, {stated.file, line});
    }
  }
  outside.warn(timetable.source, "dropped-link", "Ignored", "link",
               "to a trip that is outside the plan or runs by headway");
  return links;
}

timetable::TimedTransfer timed_transfer(const text::Table& table) {
  const auto cell = [&](const std::string& name) { return std::string(table[table.column(name)]); };
  const auto side = [&](const std::string& end) {
    return timetable::TransferSide{cell(end + "_stop_id"), cell(end + "_route_id"),
                                   cell(end + "_trip_id")};
  };
  constexpr std::int64_t day = 86'400;
  const std::int64_t least = text::parse_integer(cell("min_transfer_time")).value_or(0);
  return {side("from"), side("to"), static_cast<Seconds>(std::clamp<std::int64_t>(least, 0, day)),
          table.at()};
}

}  // namespace

StatedLinks read_transfers(const Feed& feed, const FeedTrips& trips, Day day,
                           Timetable& timetable) {
  if (!feed.has("transfers.txt")) {
    return {};
  }
  text::Table table(feed.open("transfers.txt"), {"transfer_type"});
  const auto type = table.column("transfer_type");
  const auto from = table.column("from_trip_id");
  const auto to = table.column("to_trip_id");
  StatedLinks links{table.file()};
  notes::Tally unknown;
  while (table.next()) {
    const std::int64_t kind = table[type].empty() ? 0 : table.integer(type, 0, 5);
    if (kind == 1) {
      timetable.timed_transfers.push_back(timed_transfer(table));
    } else if (kind >= 4) {
      const auto first = trips.find(table.name(from));
      const auto second = trips.find(table.name(to));
      if (first == trips.end() || second == trips.end()) {
        unknown.add(table[first == trips.end() ? from : to], table);
      } else if (first->second.runs(day) && second->second.runs(day) &&
                 (first->second.pattern || second->second.pattern)) {
        links.lines.try_emplace({first->first, second->first}, table.line());
      }
    }
    if (links.lines.size() > 2 * limits::trips) {
      throw table.error("the day has more links between trips than buses could keep",
                        "Keep one row of type 4 or 5 for each trip that continues as another.");
    }
    if (timetable.timed_transfers.size() > limits::rows) {
      throw table.error(
          fmt::format("this table is past the limit of {} timed transfers", limits::rows),
          "Keep only those of the routes that are to be planned.");
    }
  }
  unknown.warn(timetable.source, "unknown-trip", "Ignored", "link",
               "to a trip that is not in trips.txt");
  notes::note_repairs(table, timetable.source);
  return links;
}

std::vector<Link> link_trips(const StatedLinks& stated, Timetable& timetable) {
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
  for (const auto& [link, line] : planned_links(stated, timetable)) {
    const auto [first, second] = link;
    Trip& trip = journeys[first].trip;
    if (journeys[second].trip.departs < trip.arrives || leads_to(second, first)) {
      backwards.add(trip.id, {stated.file, line});
      earlier.emplace_back(first, second);
    } else if (trip.continues_as || continued[second]) {
      branching.add(trip.id, {stated.file, line});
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
