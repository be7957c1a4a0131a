#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runcut/problem.hpp"
#include "text/by_name.hpp"

namespace runcut::output {

struct TimedCall {
  std::int64_t sequence = 0;
  Seconds arrives = 0;
  Seconds departs = 0;
};

struct TripEnds {
  TimedCall first;
  TimedCall last;
};

/// A row of trips.txt, and what becomes of it.
struct Fate {
  std::vector<TripIndex> planned;  ///< The trip itself, each departure of a template, or none.
  bool headway = false;
  std::string service;  ///< As the feed has it.
  std::string copy;     ///< The id of the copy for other dates, if one is needed.
  std::optional<TripEnds> ends;
};

/// By the feed's trip_id.
using Fates = text::ByName<Fate>;

}  // namespace runcut::output
