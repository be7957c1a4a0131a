#include <fmt/core.h>

#include <functional>

#include "gtfs/steps.hpp"
#include "notes/notes.hpp"
#include "text/words.hpp"

namespace runcut::gtfs {
namespace {

struct Cause {
  std::string fault;
  std::string remedy;
};

/// The highest in trips.txt, or null.
template <class Match>
const FeedTrip* first_trip(const FeedTrips& trips, Match match) {
  const FeedTrip* first = nullptr;
  for (const auto& [id, trip] : trips) {
    if (match(trip) && (first == nullptr || trip.line < first->line)) {
      first = &trip;
    }
  }
  return first;
}

Cause why_it_never_runs(const Feed& feed, const FeedTrip& trip) {
  const Service& service = *trip.service;
  const std::string name = "service " + text::quote(trip.service_id);
  if (!service.in_calendar) {
    return {fmt::format("{}, and calendar_dates.txt only removes dates (exception_type 2) from {}",
                        feed.has("calendar.txt") ? "calendar.txt has no row for " + name
                                                 : "there is no calendar.txt",
                        feed.has("calendar.txt") ? "it" : name),
            "Give the service its weekdays in calendar.txt, or list the dates on which it runs in "
            "calendar_dates.txt with exception_type 1."};
  }
  if (service.last < service.first) {
    return {name + " ends before it starts", "Correct start_date or end_date in calendar.txt."};
  }
  for (Day day = service.first; day <= service.last && service.weekdays != 0;
       day += std::chrono::days(1)) {
    if (service.runs_weekly(day)) {
      return {"calendar_dates.txt removes every day of " + name,
              "Delete its rows with exception_type 2 for the dates on which it runs."};
    }
  }
  return {fmt::format("calendar.txt gives {} no weekday between its start_date and end_date", name),
          "Write 1 under the weekdays on which it runs, and dates that take them in."};
}

Cause why_no_trips(const Feed& feed, const FeedTrips& trips) {
  if (trips.empty()) {
    return {"trips.txt has no rows", "Get a complete copy of the feed."};
  }
  if (const FeedTrip* dated = first_trip(trips, [](const FeedTrip& trip) {
        return trip.wanted() && trip.service != nullptr && trip.departures() > 0;
      })) {
    return why_it_never_runs(feed, *dated);
  }
  if (const FeedTrip* wanted = first_trip(trips, std::mem_fn(&FeedTrip::wanted))) {
    if (wanted->service == nullptr) {
      return {"their services are in no calendar",
              "Give each service_id of trips.txt a row in calendar.txt, or its dates in "
              "calendar_dates.txt with exception_type 1."};
    }
    return {"frequencies.txt gives them no departure", "Write an end_time after each start_time."};
  }
  if (const FeedTrip* other =
          first_trip(trips, [](const FeedTrip& trip) { return trip.route != nullptr; })) {
    return {"the feed's trips are on other routes",
            fmt::format("Choose routes that have trips with --routes, such as {}. A route that is "
                        "named is planned whatever its route_type.",
                        text::quote(other->route->id))};
  }
  return {"no trip's route_id is in routes.txt",
          "Give each route_id of trips.txt a row in routes.txt."};
}

}  // namespace

InputError no_trips(const Feed& feed, const FeedTrips& trips, const Selection& selection,
                    const Source& source) {
  const Cause cause = why_no_trips(feed, trips);
  return nothing_to_plan(
      source,
      fmt::format("no {} runs on any date: {}",
                  selection.routes.empty() ? "bus or trolleybus trip" : "trip of the chosen routes",
                  cause.fault),
      cause.remedy);
}

InputError nothing_to_plan(const Source& source, const std::string& fault,
                           const std::string& remedy) {
  std::string causes;
  for (const Notice& warning : source.warnings) {
    causes += warning.message + "\n  ";
  }
  return {source.feed, 0, fault, causes + remedy};
}

}  // namespace runcut::gtfs
