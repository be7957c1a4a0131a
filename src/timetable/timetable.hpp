// One service day as a reader gives it, before its stops are gathered into places. The problem
// keeps it for the outputs.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runcut/error.hpp"
#include "runcut/problem.hpp"
#include "text/by_name.hpp"
#include "text/notice.hpp"

namespace runcut::timetable {

using StopIndex = std::uint32_t;

struct Stop {
  std::string id;
  std::string name;
  std::string parent;  ///< Its station's id; may be empty.
  std::optional<Position> position;
  std::size_t line = 0;
  std::string unreadable_position;  ///< What stands in place of a position, for a message.
  std::string file;                 ///< That has its line, if not Stops::file.
  bool passed_only = false;         ///< No list of trips names it: trips only have times here.
};

struct Stops {
  std::filesystem::path file;
  std::vector<Stop> all;
  text::ByName<StopIndex> by_id;

  [[nodiscard]] text::At at(const Stop& stop) const {
    return {stop.file.empty() ? file : std::filesystem::path(stop.file), stop.line};
  }
  /// Of the place's first stop, or in a table of its name.
  [[nodiscard]] text::At at(const Place& place) const;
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
  std::string colour;  ///< This and the next are as routes.txt has them.
  std::string text_colour;
  text::At at;
};

struct Call {
  StopIndex stop = 0;
  Seconds offset = 0;   ///< From the trip's departure.
  bool relief = false;  ///< The timetable says that drivers may change here.
  std::optional<bool> timepoint;
};

/// The calls that have a time, at least two, in order. Departures of one headway share them.
using Pattern = std::vector<Call>;

/// Every stop of a trip, with a time or without, in order.
using Path = std::vector<StopIndex>;

struct Journey {
  Trip trip;                ///< Its points are still empty.
  std::size_t pattern = 0;  ///< Into Timetable::patterns.
  std::size_t line = 0;     ///< Of `file`.
  std::string service;      ///< Its service_id; empty for a plain table of trips.
  bool revenue = true;      ///< False if nobody may board or alight.
  std::string file;         ///< As messages name it, if not Timetable::trips_file.
  std::string headsign;     ///< Its own, else its first stop's; may be empty.
  Seconds last_dwell = 0;   ///< From its arrival to the departure_time of its last stop.
};

/// One side of a row of transfers.txt. A blank route or trip stands for any.
struct TransferSide {
  std::string stop;
  std::string route;
  std::string trip;
};

/// A row of type 1.
struct TimedTransfer {
  TransferSide from;
  TransferSide to;
  Seconds least = 0;
  text::At at;
};

struct TransferCall {
  std::uint32_t sequence = 0;
  StopIndex stop = 0;
  Seconds arrives = 0;
  Seconds departs = 0;
};

/// A trip of the day, planned or not, that calls where a timed transfer is.
struct TransferTrip {
  std::string route;
  bool is_template = false;         ///< Of headways, so its times are not times of day.
  std::vector<TransferCall> calls;  ///< Only those.
  Seconds departs = 0;              ///< From its first stop.
  std::uint32_t first_sequence = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t last_sequence = 0;
};

/// The stops of a feed have ids, and are grouped into places. Each name in a table is a place.
enum class Kind { table, feed };

struct Timetable {
  Kind kind = Kind::table;
  Stops stops;
  std::vector<Pattern> patterns;
  std::vector<Journey> journeys;  ///< In the order of sort_journeys.
  std::filesystem::path trips_file;
  Source source;
  std::map<std::size_t, Path> partly_timed;  ///< By pattern, for those that leave out a stop.
  std::vector<Route> routes;                 ///< Those that are not planned too.
  std::vector<std::string> other_trips;      ///< The ids of those on other routes or days.
  std::string agency_id;                     ///< Of the feed's first agency.
  std::vector<TimedTransfer> timed_transfers;
  text::ByName<TransferTrip> transfer_trips;  ///< By trip_id.

  [[nodiscard]] bool is_table() const { return kind == Kind::table; }

  [[nodiscard]] text::At at(const Journey& journey) const {
    return {journey.file.empty() ? trips_file : std::filesystem::path(journey.file), journey.line};
  }

  /// To throw: a fault at the journey's line.
  [[nodiscard]] InputError error(const Journey& journey, const std::string& fault,
                                 const std::string& remedy) const {
    return {at(journey).file, journey.line, fault, remedy};
  }
};

/// The id of the trip's row in a feed. All departures of one template have the same.
[[nodiscard]] inline const std::string& row_id(const Trip& trip) {
  return trip.template_id.empty() ? trip.id : trip.template_id;
}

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

/// Throws InputError if a day of so many is past the limit.
void require_few_trips(const Timetable& timetable, std::size_t trips);

/// Adds a journey. Throws InputError past the limits on trips and on the span of the day.
void add_journey(Timetable& timetable, Journey journey);

/// By time and then id, so that the order of a file's rows changes nothing.
void sort_journeys(Timetable& timetable);

/// Marks the wanted routes. A name is an id, else a short name, else "bus" or "trolleybus" for that
/// fleet; no names are both fleets. Throws InputError on a name that is none of these.
void select_routes(std::vector<Route>& routes, const Selection& selection);

/// The ids of the routes that one such name stands for. Throws InputError at `file` and `line`.
[[nodiscard]] std::vector<std::string> route_ids(const std::vector<Route>& routes,
                                                 std::string_view name,
                                                 const std::filesystem::path& file,
                                                 std::size_t line);

/// Sets the source's agency_buses if 95% of the trips have a block_id, and warns of blocks that no
/// bus could run.
void count_agency_buses(Timetable& timetable);

/// Counts the trips that repeat another in route, stops and times, and with `skip` leaves them out.
/// Of two, one that is linked stays. All links are undone, since the trips' positions change.
void settle_twins(bool skip, Timetable& timetable);

/// `targets` gives each stop the earlier one that it joins, or itself, or nothing to leave it out
/// with its calls. For a table, whose patterns have all their stops.
void merge_stops(Timetable& timetable, const std::vector<std::optional<StopIndex>>& targets);

}  // namespace runcut::timetable
