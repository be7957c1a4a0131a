// trips.txt and frequencies.txt: every trip of the feed, on whichever days it runs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gtfs/calendar.hpp"
#include "timetable/timetable.hpp"

namespace runcut::gtfs {

using timetable::Journey, timetable::Route, timetable::Timetable;

/// A departure every `every` seconds from `start` up to, but not at, `end`.
struct Headway {
  Seconds start = 0;
  Seconds end = 0;
  Seconds every = 1;
  bool exact = false;
  std::size_t line = 0;
};

struct FeedTrip {
  const Route* route = nullptr;      ///< Null if the feed does not define it.
  const Service* service = nullptr;  ///< Likewise.
  std::string_view service_id;       ///< Empty if `service` is null.
  std::string block;
  std::string headsign;
  std::size_t line = 0;
  std::vector<Headway> headways;       ///< If there are any, the trip is only their template.
  std::optional<std::size_t> pattern;  ///< Set if the trip is to be planned.

  [[nodiscard]] bool wanted() const { return route != nullptr && route->wanted; }
  [[nodiscard]] bool runs(Day day) const { return service != nullptr && service->runs(day); }
  [[nodiscard]] std::int64_t departures() const;
};

using FeedTrips = text::ByName<FeedTrip>;

/// The trips point into `routes` and `calendar`. Sets the timetable's trips_file.
[[nodiscard]] FeedTrips read_trips(const Feed& feed, const std::vector<Route>& routes,
                                   const Calendar& calendar, Timetable& timetable);

}  // namespace runcut::gtfs
