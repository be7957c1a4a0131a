// The steps of reading a feed, in the order in which reader.cpp takes them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "gtfs/trips.hpp"

namespace runcut::gtfs {

using timetable::Selection, timetable::Stops;

/// Sets the agency_id, and the source's title to the agencies' names, if the feed has them.
void read_agency(const Feed& feed, Timetable& timetable);

[[nodiscard]] std::vector<Route> read_routes(const Feed& feed, Source& source);

/// Warns of the routes that are not wanted and whose type cannot be read.
void note_unreadable_routes(const std::vector<Route>& routes, Source& source);

/// Gives the trips their headways, in time order.
void read_frequencies(const Feed& feed, FeedTrips& trips, Source& source);

/// Adds a journey named `TRIP_ID@HH:MM:SS` for each departure of the template. Throws InputError
/// if its headways overlap, or another trip of the plan has such a name.
void expand_headways(const Feed& feed, const FeedTrips& trips, const Journey& model,
                     Timetable& timetable);

/// How many of the wanted trips each service runs.
using ServiceLoad = std::map<const Service*, std::int64_t>;

/// The stated day, else the busiest ordinary weekday; nothing if no day has a trip. Throws
/// InputError if the stated day has none and another has.
[[nodiscard]] std::optional<Day> choose_day(const ServiceLoad& load, const Selection& selection,
                                            Source& source);

/// To throw when no wanted trip runs on any date. It names the table that is the cause.
[[nodiscard]] InputError no_trips(const Feed& feed, const FeedTrips& trips,
                                  const Selection& selection, const Source& source);

/// To throw when no trip is left: the warnings so far, which say why, lead the remedy.
[[nodiscard]] InputError nothing_to_plan(const Source& source, const std::string& fault,
                                         const std::string& remedy);

[[nodiscard]] Stops read_stops(const Feed& feed, Source& source);

/// Throws InputError if a trip starts or ends at a stop whose position cannot be read. Other such
/// stops have no bearing on the plan, and are warned of.
void require_readable_terminals(Timetable& timetable);

/// The rows of type 4 and 5 that join two trips of the day, of which one at least is to be planned.
struct StatedLinks {
  std::filesystem::path file;
  /// By the ids in FeedTrips of the two trips.
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> lines;
};

/// Also sets the timetable's timed transfers.
[[nodiscard]] StatedLinks read_transfers(const Feed& feed, const FeedTrips& trips, Day day,
                                         Timetable& timetable);

struct TimedTrip {
  Seconds departs = 0;
  bool revenue = true;   ///< False if nobody may board or alight.
  std::string headsign;  ///< Of its first stop.
  Seconds last_dwell = 0;
};

/// Fills the timetable's patterns, and the transfer_trips of its timed transfers. `ids` names the
/// trip of each pattern. Returns nothing for a trip that cannot be planned and has been warned of.
[[nodiscard]] std::vector<std::optional<TimedTrip>> read_stop_times(
    const Feed& feed, const FeedTrips& trips, const std::vector<std::string_view>& ids,
    Timetable& timetable);

/// Leaves them out and counts them, unless the selection keeps them. Call it before
/// trips are linked. Throws InputError if no trip is left.
void settle_non_revenue(const Selection& selection, Timetable& timetable);

/// A trip and the one that it continues as, in Timetable::journeys.
using Link = std::pair<TripIndex, TripIndex>;

/// Sets `continues_as` and warns of links that one bus cannot keep.
/// The journeys must be in their final order. Returns the links to a trip that leaves earlier.
[[nodiscard]] std::vector<Link> link_trips(const StatedLinks& stated, Timetable& timetable);

/// Finds trips that open the day far ahead of the rest of their route, their block or the whole
/// timetable, and that would follow its last trips closely if they ran 24 hours later. Each of the
/// `backwards` links is looked at in the same way. The journeys must be sorted.
/// A service that runs all week has such trips on the right dates however they are written, so it
/// is suspected only where a block or a link gives them to the bus of the late trips.
/// Says whether it moved any to the end of the day, which undoes all links. Throws InputError if
/// their place is not `stated`.
[[nodiscard]] bool move_night_trips(std::optional<timetable::NightTrips> stated,
                                    const std::vector<Link>& backwards, const Calendar& calendar,
                                    Day day, Timetable& timetable);

}  // namespace runcut::gtfs
