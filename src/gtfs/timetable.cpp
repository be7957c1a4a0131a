#include "gtfs/timetable.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "gtfs/agency.hpp"
#include "gtfs/frequencies.hpp"
#include "gtfs/night_trips.hpp"
#include "gtfs/no_trips.hpp"
#include "gtfs/non_revenue.hpp"
#include "gtfs/notes.hpp"
#include "gtfs/service_day.hpp"
#include "gtfs/stop_times.hpp"
#include "gtfs/stops.hpp"
#include "gtfs/transfers.hpp"
#include "gtfs/twins.hpp"
#include "text/limits.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

InputError too_many_trips(const Timetable& timetable) {
  return {timetable.trips_file, 0,
          fmt::format("the day is past the limit of {} trips", limits::trips),
          "Plan a part of the network at a time, with --routes."};
}

ServiceLoad wanted_load(const FeedTrips& trips) {
  ServiceLoad load;
  for (const auto& [id, trip] : trips) {
    if (trip.wanted() && trip.service != nullptr) {
      load[trip.service] += trip.departures();
    }
  }
  return load;
}

/// Numbers the day's wanted trips, and returns their ids in that order.
std::vector<std::string_view> number_trips(FeedTrips& trips, Day day, const Timetable& timetable) {
  std::vector<std::string_view> ids;
  std::size_t departures = 0;
  for (const auto& [id, trip] : trips) {
    if (trip.wanted() && trip.runs(day)) {
      ids.push_back(id);
      departures += trip.departures();
    }
  }
  if (departures > limits::trips) {
    throw too_many_trips(timetable);
  }
  std::sort(ids.begin(), ids.end());
  for (std::size_t index = 0; index < ids.size(); ++index) {
    trips.find(ids[index])->second.pattern = index;
  }
  return ids;
}

void add_feed_trip(const Feed& feed, const FeedTrips& trips, std::string_view id, TimedTrip timed,
                   Timetable& timetable) {
  const FeedTrip& row = trips.find(id)->second;
  const Route& route = *row.route;
  Journey journey{{.id = std::string(id),
                   .route = route.id,
                   .departs = timed.departs,
                   .arrives = timed.departs + timetable.patterns[*row.pattern].back().offset,
                   .route_name = route.short_name.empty() ? route.long_name : route.short_name,
                   .agency_block = row.block},
                  *row.pattern,
                  row.line,
                  std::string(row.service_id),
                  timed.revenue};
  if (row.headways.empty()) {
    add_journey(timetable, std::move(journey));
  } else {
    expand_headways(feed, trips, journey, timetable);
  }
}

/// Says which routes are planned, and what of the day is not.
void note_routes(const std::vector<Route>& routes, const FeedTrips& trips, Day day,
                 const Selection& selection, Source& source) {
  std::set<const Route*> running;
  std::size_t other_modes = 0;
  std::size_t inexact = 0;
  for (const auto& [id, trip] : trips) {
    if (trip.pattern) {
      running.insert(trip.route);
      const bool exact = std::all_of(trip.headways.begin(), trip.headways.end(),
                                     [](const Headway& headway) { return headway.exact; });
      inexact += exact ? 0 : trip.departures();
    } else if (trip.route != nullptr && trip.route->mode == Mode::other && trip.runs(day)) {
      other_modes += trip.departures();
    }
  }
  if (selection.routes.empty() && (running.size() > 1 || other_modes > 0)) {
    source.assumptions.push_back(fmt::format(
        "Every bus and trolleybus route is planned, {} that day{}.", running.size(),
        other_modes > 0 ? ", without " + text::counted(other_modes, "trip") + " of other modes"
                        : ""));
  }
  if (inexact > 0) {
    source.assumptions.push_back(
        fmt::format("The feed gives only headways for {}; departures are spaced evenly.",
                    text::counted(inexact, "trip")));
  }
  Tally idle;
  Tally booked;
  for (const Route& route : routes) {
    if (running.contains(&route)) {
      if (route.booked && !route.named) {
        booked.add(route.id);
      }
    } else if (route.named) {
      idle.add(route.id);
    }
  }
  booked.warn(source, "Kept the timetabled trips of", "route", "of a demand-responsive type");
  idle.warn(source, "The day has no trip on", "chosen route", "of the feed");
}

void note_other_trips(const FeedTrips& trips, Timetable& timetable) {
  std::unordered_set<std::string_view> planned;
  for (const Journey& journey : timetable.journeys) {
    planned.insert(journey.trip.id);
  }
  for (const auto& [id, trip] : trips) {
    if (!planned.contains(id)) {
      timetable.other_trips.push_back(id);
    }
  }
}

/// Links bear on which trips are doubled or on the wrong day, and are made again once those have
/// gone or moved. Only the last links are warned of.
void settle_doubts_and_links(const Feed& feed, const FeedTrips& trips, const Calendar& calendar,
                             Day day, const DoubtfulTrips& doubtful, Timetable& timetable) {
  std::vector<std::string>& warnings = timetable.source.warnings;
  std::size_t warned = warnings.size();
  std::ignore = link_trips(feed, trips, day, timetable);
  warnings.resize(warned);
  settle_twins(doubtful.skip_doubled, timetable);
  warned = warnings.size();
  const std::vector<Link> backwards = link_trips(feed, trips, day, timetable);
  if (move_night_trips(doubtful.night_trips, backwards, calendar, day, timetable)) {
    warnings.resize(warned);
    std::ignore = link_trips(feed, trips, day, timetable);
  }
}

}  // namespace

void add_journey(Timetable& timetable, Journey journey) {
  if (timetable.journeys.size() == limits::trips) {
    throw too_many_trips(timetable);
  }
  const Trip& trip = journey.trip;
  const Seconds earliest = timetable.source.feed.empty() ? 60 * limits::earliest_table_time : 0;
  if (trip.departs < earliest || trip.arrives > 60 * limits::span) {
    throw timetable.error(
        journey,
        fmt::format("trip {} runs from {} to {}, outside the limit of {:02}:00 to {}:00",
                    text::quote(trip.id), text::format_seconds(trip.departs),
                    text::format_seconds(trip.arrives), earliest / 3600, limits::span / 60),
        trip.departs < earliest
            ? "Move it to the day before, with 24 hours added to its times, or add 24 "
              "hours to the times of every trip."
            : "Count its times from the midnight that starts its service day.");
  }
  timetable.journeys.push_back(std::move(journey));
}

void sort_journeys(Timetable& timetable) {
  std::sort(timetable.journeys.begin(), timetable.journeys.end(),
            [](const Journey& a, const Journey& b) {
              return std::tie(a.trip.departs, a.trip.arrives, a.trip.id) <
                     std::tie(b.trip.departs, b.trip.arrives, b.trip.id);
            });
}

Timetable read_timetable(const Feed& feed, const Selection& selection) {
  Timetable timetable;
  Source& source = timetable.source;
  source.feed = feed.path();
  read_agency(feed, source);
  std::vector<Route> routes = read_routes(feed, source);
  select_routes(routes, selection);
  note_unreadable_routes(routes, source);
  const Calendar calendar = read_calendar(feed, source);
  FeedTrips trips = read_trips(feed, routes, calendar, timetable);
  read_frequencies(feed, trips, source);
  const std::optional<Day> chosen = choose_day(wanted_load(trips), selection, source);
  if (!chosen) {
    throw no_trips(feed, trips, selection, source);
  }
  const Day day = *chosen;
  source.date = day;

  const std::vector<std::string_view> ids = number_trips(trips, day, timetable);
  note_routes(routes, trips, day, selection, source);
  timetable.stops = read_stops(feed, source);
  const auto timed = read_stop_times(feed, trips, ids, timetable);
  for (std::size_t index = 0; index < ids.size(); ++index) {
    if (const auto& trip = timed[index]) {
      add_feed_trip(feed, trips, ids[index], *trip, timetable);
    }
  }
  if (timetable.journeys.empty()) {
    throw nothing_to_plan(
        source,
        fmt::format("no trip of {} has a fixed stop and time at each end", text::format_date(day)),
        "Check stop_times.txt, or choose another date or other routes.");
  }
  sort_journeys(timetable);
  settle_non_revenue(selection, timetable);
  settle_doubts_and_links(feed, trips, calendar, day, selection.doubtful, timetable);
  require_readable_terminals(timetable);
  count_agency_buses(timetable);
  note_other_trips(trips, timetable);
  timetable.routes = std::move(routes);
  return timetable;
}

}  // namespace runcut::gtfs
