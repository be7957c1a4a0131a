#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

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

[[nodiscard]] std::vector<Route> read_routes(const Feed& feed, Source& source);

/// Marks the wanted routes. A name is an id, else a short name, else "bus" or "trolleybus" for that
/// fleet; no names are both fleets. Throws InputError on a name that is none of these.
void select_routes(std::vector<Route>& routes, const Selection& selection);

/// Warns of the routes that are not wanted and whose type cannot be read.
void note_unreadable_routes(const std::vector<Route>& routes, Source& source);

}  // namespace runcut::gtfs
