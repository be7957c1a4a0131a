// Places for the terminals that the rules leave out.
#pragma once

#include "config/places/places.hpp"

namespace runcut::config {

/// Puts each first and last stop that has no place with the rest of its station, else in the
/// nearest place that is close enough, else in a new place under its own name. Returns how many.
/// Warns where a parent_station is ignored, or is all that places a stop.
std::size_t group_terminals(gtfs::Timetable& timetable, PlaceMap& map);

/// For a plain table of trips: each name that the rules do not list becomes a place, and drivers
/// may change mid-trip where the table says so, unless the rules say otherwise.
void name_places(const Rules& rules, gtfs::Timetable& timetable, PlaceMap& map);

}  // namespace runcut::config
