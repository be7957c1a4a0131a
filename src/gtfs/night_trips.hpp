// The last trips of a night, written 00:05 where the feed's service day calls for 24:05.
#pragma once

#include <vector>

#include "gtfs/transfers.hpp"

namespace runcut::gtfs {

/// Finds trips that open the day far ahead of the rest of their route, their block or the whole
/// timetable, and that would follow its last trips closely if they ran 24 hours later. Each of the
/// `backwards` links is looked at in the same way. The journeys must be sorted.
/// A service that runs all week has such trips on the right dates however they are written, so it
/// is suspected only where a block or a link gives them to the bus of the late trips.
/// Says whether it moved any to the end of the day, which undoes all links. Throws InputError if
/// their place is not `stated`.
[[nodiscard]] bool move_night_trips(std::optional<NightTrips> stated,
                                    const std::vector<Link>& backwards, const Calendar& calendar,
                                    Day day, Timetable& timetable);

}  // namespace runcut::gtfs
