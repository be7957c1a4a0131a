#pragma once

#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/table.hpp"

namespace runcut::tables {

/// The columns of a timetable that hold times, each named for its stop, from left to right. Of the
/// rest, warns of those that have cells and are not `known`. Throws InputError if the columns have
/// two readings.
[[nodiscard]] std::vector<text::Column> stop_columns(const text::Sheet& sheet,
                                                     const text::SheetRange& range,
                                                     const std::vector<std::string>& known,
                                                     Source& source);

}  // namespace runcut::tables
