#include "gtfs/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/parse.hpp"
#include "text/words.hpp"
#include "timetable/timetable.hpp"

namespace runcut::gtfs {
namespace {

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
  require_few_trips(timetable, departures);
  std::sort(ids.begin(), ids.end());
  for (std::size_t index = 0; index < ids.size(); ++index) {
    trips.find(ids[index])->second.pattern = index;
  }
  return ids;
}

void add_feed_trip(const Feed& feed, const FeedTrips& trips, std::string_view id,
                   const TimedTrip& timed, Timetable& timetable) {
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
  journey.headsign = row.headsign.empty() ? timed.headsign : row.headsign;
  journey.last_dwell = timed.last_dwell;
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
    } else if (trip.route != nullptr && trip.route->mode == timetable::Mode::other &&
               trip.runs(day)) {
      other_modes += trip.departures();
    }
  }
  if (selection.routes.empty() && (running.size() > 1 || other_modes > 0)) {
    notes::assume(
        source, "Every bus and trolleybus route is planned, {} that day{}.", running.size(),
        other_modes > 0 ? ", without " + text::counted(other_modes, "trip") + " of other modes"
                        : "");
  }
  if (inexact > 0) {
    notes::assume(source, "The feed gives only headways for {}; departures are spaced evenly.",
                  text::counted(inexact, "trip"));
  }
  notes::Tally idle;
  notes::Tally booked;
  for (const Route& route : routes) {
    if (running.contains(&route)) {
      if (route.booked && !route.named) {
        booked.add(route.id, route.at);
      }
    } else if (route.named) {
      idle.add(route.id, route.at);
    }
  }
  booked.warn(source, "booked-route", "Kept the timetabled trips of", "route",
              "of a demand-responsive type");
  idle.warn(source, "idle-route", "The day has no trip on", "chosen route", "of the feed");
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
void settle_doubts_and_links(const StatedLinks& links, const Calendar& calendar, Day day,
                             const timetable::DoubtfulTrips& doubtful, Timetable& timetable) {
  std::vector<Notice>& warnings = timetable.source.warnings;
  std::size_t warned = warnings.size();
  std::ignore = link_trips(links, timetable);
  warnings.resize(warned);
  settle_twins(doubtful.skip_doubled, timetable);
  warned = warnings.size();
  const std::vector<Link> backwards = link_trips(links, timetable);
  if (move_night_trips(doubtful.night_trips, backwards, calendar, day, timetable)) {
    warnings.resize(warned);
    std::ignore = link_trips(links, timetable);
  }
}

}  // namespace

Timetable read_timetable(const Feed& feed, const Selection& selection) {
  Timetable timetable{timetable::Kind::feed};
  Source& source = timetable.source;
  source.feed = feed.path();
  read_agency(feed, timetable);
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
  const StatedLinks links = read_transfers(feed, trips, day, timetable);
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
  settle_doubts_and_links(links, calendar, day, selection.doubtful, timetable);
  require_readable_terminals(timetable);
  count_agency_buses(timetable);
  note_other_trips(trips, timetable);
  timetable.routes = std::move(routes);
  return timetable;
}

}  // namespace runcut::gtfs
