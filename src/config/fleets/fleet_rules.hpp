// The garages and vehicle types of the rules, with the names that they use looked up.
#pragma once

#include <string>
#include <string_view>

#include "config/rules/rules.hpp"
#include "gtfs/timetable.hpp"

namespace runcut::config {

/// Sets the problem's vehicle types, each garage's routes and vehicles, and each duty type's
/// garages. Throws InputError on an unknown name.
void settle_fleets(const Rules& rules, const gtfs::Timetable& timetable, Problem& problem);

/// Throws InputError at the key's line unless a garage has this name.
[[nodiscard]] PlaceIndex named_garage(const Problem& problem, const std::string& name,
                                      const Section& section, std::string_view key);

/// Whether some duty type may work from this garage.
[[nodiscard]] bool has_duty_type(const Problem& problem, PlaceIndex garage);

}  // namespace runcut::config
