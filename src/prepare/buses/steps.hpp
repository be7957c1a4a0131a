// The rules on buses, with the places, routes and trips that they name found in the timetable.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "prepare/inputs.hpp"
#include "text/names.hpp"

namespace runcut::prepare {

/// Takes names as `[timetable] routes` does. A route that is not planned today is still known.
class RouteNames {
 public:
  /// The timetable must outlive it.
  explicit RouteNames(const Timetable& timetable);

  /// Sorted, each once. Throws InputError at the key's line on a name that is no route's.
  [[nodiscard]] std::vector<std::string> ids(const std::vector<std::string>& names,
                                             const Section& section, std::string_view key) const;

 private:
  const std::vector<timetable::Route>& routes_;
  text::NameFinder finder_;
};

/// Finds the routes and places of Problem::buses, once it has its places and trips. A `[[layover]]`
/// of several routes becomes a rule for each. Throws InputError on an unknown place or route.
void settle_bus_rules(const Rules& rules, const Timetable& timetable, Problem& problem);

/// Warns of the trips that are planned freely, and drops each link that contradicts a kept block.
/// Throws InputError if there is no block to keep.
void settle_kept_blocks(const Rules& rules, const Timetable& timetable, Problem& problem);

/// Sets Problem::shift, with the timetable's own ids. Warns of keys that have no effect. Throws
/// InputError on a route or a trip that the timetable has on no day.
void settle_shifts(const Rules& rules, const Timetable& timetable, Problem& problem);

/// On a day with buses and trolleybuses, gives rules with no vehicle type one for each, and
/// says so. The problem has its trips, links and kept blocks.
void assume_trolleybuses(const Timetable& timetable, Rules& rules, Problem& problem);

/// Warns if the rules let any vehicle run both.
void warn_of_mixed_modes(const Rules& rules, const Timetable& timetable, Problem& problem);

/// Sets the problem's vehicle types, and each garage's routes and vehicles. Throws InputError on an
/// unknown name.
void settle_fleets(const Rules& rules, const Timetable& timetable, Problem& problem);

/// Throws InputError at the key's line unless a garage has this name.
[[nodiscard]] PlaceIndex named_garage(const Problem& problem, const std::string& name,
                                      const Section& section, std::string_view key);

/// Warns of each garage that no bus can leave or return to.
void warn_of_idle_garages(const Rules& rules, Problem& problem);

}  // namespace runcut::prepare
