#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

/// The first time after `start` at which the clock shows `end`.
Seconds on_a_later_day(Seconds end, Seconds start) {
  constexpr Seconds day = 24 * 3600;
  return end + day * ((start - end) / day + 1);
}

std::string overlap_remedy(const Headway& earlier, const Headway& later) {
  if (later.end > earlier.end) {
    return fmt::format("Start it at {}.", text::format_seconds(earlier.end));
  }
  return later.start == earlier.start ? "Remove one of the two rows."
                                      : fmt::format("Remove this row, or end the other at {}.",
                                                    text::format_seconds(later.start));
}

/// A trip of another date may have the name, as in a feed that was exported for that date.
bool names_a_planned_trip(const FeedTrips& trips, const std::string& id) {
  const auto other = trips.find(id);
  return other != trips.end() && other->second.pattern && other->second.headways.empty();
}

}  // namespace

void read_frequencies(const Feed& feed, FeedTrips& trips, Source& source) {
  if (!feed.has("frequencies.txt")) {
    return;
  }
  text::Table table(feed.open("frequencies.txt"),
                    {"trip_id", "start_time", "end_time", "headway_secs"});
  const auto id = table.column("trip_id");
  const auto start = table.column("start_time");
  const auto end = table.column("end_time");
  const auto every = table.column("headway_secs");
  const auto exact = table.column("exact_times");
  notes::Tally unknown;
  notes::Tally empty;
  while (table.next_kept()) {
    const auto trip = trips.find(table.name(id));
    if (trip == trips.end()) {
      unknown.add(table[id], table);
      continue;
    }
    const Headway headway{table.clock(start), table.clock(end),
                          static_cast<Seconds>(table.integer(every, 1, 1'000'000)),
                          !table[exact].empty() && table.integer(exact, 0, 1) == 1, table.line()};
    if (headway.end < headway.start) {
      throw table.error(
          fmt::format("end_time {} is before start_time {}", table[end], table[start]),
          fmt::format("After midnight the hours go on counting: write {}, if that is meant.",
                      text::format_seconds(on_a_later_day(headway.end, headway.start))));
    }
    if (headway.end == headway.start) {
      empty.add(table[id], table);
    }
    trip->second.headways.push_back(headway);
  }
  for (auto& [name, trip] : trips) {
    std::sort(trip.headways.begin(), trip.headways.end(), [](const Headway& a, const Headway& b) {
      return std::tie(a.start, a.end, a.line) < std::tie(b.start, b.end, b.line);
    });
  }
  unknown.warn(source, "unknown-trip", "Ignored", "row",
               "of frequencies.txt whose trip is not in trips.txt");
  empty.warn(source, "empty-frequency", "Took no departure from", "row",
             "of frequencies.txt with end_time equal to start_time");
  notes::note_repairs(table, source);
}

void expand_headways(const Feed& feed, const FeedTrips& trips, const Journey& model,
                     Timetable& timetable) {
  const Headway* before = nullptr;
  for (const Headway& headway : trips.at(model.trip.id).headways) {
    if (headway.start == headway.end) {
      continue;
    }
    const auto fault = [&](const std::string& what, const std::string& remedy) {
      return InputError(feed.path() / "frequencies.txt", headway.line, what, remedy);
    };
    if (before != nullptr && headway.start < before->end) {
      throw fault(fmt::format("the headway of trip {} from {} overlaps the one on line {}",
                              text::quote(model.trip.id), text::format_seconds(headway.start),
                              before->line),
                  overlap_remedy(*before, headway));
    }
    before = &headway;
    for (Seconds departs = headway.start; departs < headway.end; departs += headway.every) {
      Journey journey = model;
      journey.trip.id += "@" + text::format_seconds(departs);
      journey.trip.template_id = model.trip.id;
      journey.trip.agency_block.clear();  // One block cannot stand for several buses.
      journey.trip.arrives += departs - model.trip.departs;
      journey.trip.departs = departs;
      if (names_a_planned_trip(trips, journey.trip.id)) {
        throw fault(fmt::format("a departure would be named {}, as another trip of the day is",
                                text::quote(journey.trip.id)),
                    "Give that trip another trip_id, in trips.txt, stop_times.txt and any other "
                    "table that names it.");
      }
      add_journey(timetable, std::move(journey));
    }
  }
}

}  // namespace runcut::gtfs
