// What a feed says of the agency and of the way it runs the day itself.
#pragma once

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

/// Sets the source's title to the agencies' names, if the feed has them.
void read_agency(const Feed& feed, Source& source);

/// Sets the source's agency_buses if 95% of the trips have a block_id, and warns of blocks that no
/// bus could run.
void count_agency_buses(Timetable& timetable);

}  // namespace runcut::gtfs
