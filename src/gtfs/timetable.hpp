// One service day of a feed, before its stops are gathered into places.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "gtfs/feed.hpp"
#include "runcut/error.hpp"
#include "runcut/problem.hpp"
#include "text/by_name.hpp"

namespace runcut::gtfs {

using StopIndex = std::uint32_t;

struct Stop {
  std::string id;
  std::string name;
  std::string parent;  ///< Its station's id; may be empty.
  std::optional<Position> position;
  std::size_t line = 0;
  std::string unreadable_position;  ///< What stands in place of a position, for a message.
  std::string sheet;                ///< As in Journey.
  bool timed_only =
      false;  ///< It only heads columns of a timetable, and no list of trips names it.
};

struct Stops {
  std::filesystem::path file;
  std::vector<Stop> all;
  text::ByName<StopIndex> by_id;

  [[nodiscard]] std::filesystem::path file_of(const Stop& stop) const {
    return stop.sheet.empty() ? file : std::filesystem::path(stop.sheet);
  }
};

enum class Mode { bus, trolleybus, other, unreadable };

struct Route {
  std::string id;
  std::string short_name;
  std::string long_name;
  Mode mode = Mode::bus;
  bool booked = false;  ///< Of a demand-responsive type.
  bool wanted = false;
  bool named = false;  ///< Asked for by its id or short name.
};

struct Call {
  StopIndex stop = 0;
  Seconds offset = 0;  ///< From the trip's departure.
};

/// The calls that have a time, at least two, in order. Departures of one headway share them.
using Pattern = std::vector<Call>;

/// Every stop of a trip, with a time or without, in order.
using Path = std::vector<StopIndex>;

struct Journey {
  Trip trip;                  ///< Its points are still empty.
  std::size_t pattern = 0;    ///< Into Timetable::patterns.
  std::size_t line = 0;       ///< In its sheet, or else in Timetable::trips_file.
  std::string service;        ///< Its service_id; empty for a plain table of trips.
  bool revenue = true;        ///< False if nobody may board or alight.
  std::string sheet;          ///< The table that has it, as messages name that; empty in a feed.
  bool names_relief = false;  ///< Its second call is one where a plain table lets drivers change.
};

struct Timetable {
  Stops stops;
  std::vector<Pattern> patterns;
  std::vector<Journey> journeys;  ///< In the order of sort_journeys.
  std::filesystem::path trips_file;
  Source source;
  std::map<std::size_t, Path> partly_timed;  ///< By pattern, for those that leave out a stop.
  std::vector<Route> routes;                 ///< Those that are not planned too.
  std::vector<std::string> other_trips;      ///< The ids of those on other routes or days.

  /// To throw: a fault at the journey's line.
  [[nodiscard]] InputError error(const Journey& journey, const std::string& fault,
                                 const std::string& remedy) const {
    return {journey.sheet.empty() ? trips_file : std::filesystem::path(journey.sheet), journey.line,
            fault, remedy};
  }
};

/// Where in the day a trip is planned that starts just after midnight and follows the evening's.
enum class NightTrips { start, end };

/// What becomes of trips that may not be meant as they stand.
struct DoubtfulTrips {
  bool skip_non_revenue = true;  ///< Those of a feed that carry nobody.
  bool skip_doubled = true;      ///< Those of a feed that repeat another.
  bool skip_hidden = true;       ///< Those of a workbook that are hidden or struck out.
  /// Unset, those of a table end the day. A feed has published their day, so it is refused.
  std::optional<NightTrips> night_trips;
};

/// What is left open is chosen, and the choice noted in the source's assumptions.
struct Selection {
  std::optional<std::chrono::year_month_day> date;
  std::vector<std::string> routes;
  /// Where each was stated, for messages; no file for an option of the command.
  std::filesystem::path date_file;
  std::size_t date_line = 0;
  std::filesystem::path routes_file;
  std::size_t routes_line = 0;
  DoubtfulTrips doubtful;
};

/// Throws InputError, also if nothing is left to plan.
[[nodiscard]] Timetable read_timetable(const Feed& feed, const Selection& selection);

/// Adds a journey. Throws InputError past the limits on trips and on the span of the day.
void add_journey(Timetable& timetable, Journey journey);

/// By time and then id, so that the order of a file's rows changes nothing.
void sort_journeys(Timetable& timetable);

}  // namespace runcut::gtfs
