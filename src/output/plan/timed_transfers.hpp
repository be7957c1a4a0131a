#pragma once

#include <optional>
#include <span>

#include "runcut/problem.hpp"

namespace runcut::output {

/// A warning, if with these shifts a trip leaves before passengers can change to it by a timed
/// transfer of the problem's timetable. Trips that are not planned count too, at their own times.
[[nodiscard]] std::optional<Notice> broken_transfers(const Problem& problem,
                                                     std::span<const Minutes> shifts);

}  // namespace runcut::output
