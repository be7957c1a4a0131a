#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "gtfs/timetable.hpp"

namespace runcut::gtfs {

[[nodiscard]] std::vector<Route> read_routes(const Feed& feed, Source& source);

/// Marks the wanted routes. A name is an id, else a short name, else "bus" or "trolleybus" for that
/// fleet; no names are both fleets. Throws InputError on a name that is none of these.
void select_routes(std::vector<Route>& routes, const Selection& selection);

/// The ids of the routes that one such name stands for. Throws InputError at `file` and `line`.
[[nodiscard]] std::vector<std::string> route_ids(const std::vector<Route>& routes,
                                                 std::string_view name,
                                                 const std::filesystem::path& file,
                                                 std::size_t line);

/// Warns of the routes that are not wanted and whose type cannot be read.
void note_unreadable_routes(const std::vector<Route>& routes, Source& source);

}  // namespace runcut::gtfs
