// The distinct ways that a day's trips take.
#pragma once

#include <vector>

#include "timetable/timetable.hpp"

namespace runcut::timetable {

struct Paths {
  std::vector<Path> all;                ///< No two are the same.
  std::vector<std::size_t> of_journey;  ///< Into `all`.
};

[[nodiscard]] Paths paths_of(const Timetable& timetable);

}  // namespace runcut::timetable
