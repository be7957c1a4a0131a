// Gathering a timetable's stops into places.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/places/stations.hpp"
#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// The places of the rules come first, in their order.
struct PlaceMap {
  std::vector<Place> places;
  std::vector<std::optional<PlaceIndex>> of_stop;
  Stations stations;

  void assign(gtfs::StopIndex stop, PlaceIndex place, const gtfs::Stops& stops);
};

/// The places that the rules list. A station's id stands for its stops. In a plain table of trips a
/// place's name does too. Throws InputError on a stop that is unknown or in two places.
[[nodiscard]] PlaceMap listed_places(const Rules& rules, gtfs::Timetable& timetable);

/// `wanted` on one line, with a number after it if a place has that name.
[[nodiscard]] std::string unused_name(std::string wanted, const std::vector<Place>& places);

}  // namespace runcut::config
