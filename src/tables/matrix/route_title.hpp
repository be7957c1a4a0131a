// The route of a timetable that has no column for it.
#pragma once

#include <string>

#include "tables/matrix/layout.hpp"

namespace runcut::tables {

/// A title is surer than a sheet's name, and a number after "Route" than one alone. A timetable
/// with no title of its own has the route of the one `above` it. Throws InputError.
[[nodiscard]] std::string route_of(const text::Sheet& sheet, const MatrixLayout& layout,
                                   const std::string& above);

}  // namespace runcut::tables
