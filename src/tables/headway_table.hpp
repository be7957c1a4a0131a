#pragma once

#include "text/sheet.hpp"
#include "timetable/timetable.hpp"

namespace runcut::tables {

[[nodiscard]] bool is_headway_table(const text::Sheet& sheet);

/// Makes the trips of a table of headways, whose place names become stops. Each trip is named
/// ROUTE:FROM>TO@HH:MM, and its Trip::template_id is the part before the @. Throws InputError.
[[nodiscard]] timetable::Timetable read_headway_table(text::Input input,
                                                      const timetable::Selection& selection);

}  // namespace runcut::tables
