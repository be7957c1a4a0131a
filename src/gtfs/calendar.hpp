// Which services run on which days.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "gtfs/feed.hpp"
#include "runcut/problem.hpp"
#include "text/by_name.hpp"

namespace runcut::gtfs {

using Day = std::chrono::sys_days;

struct Service {
  unsigned weekdays = 0;  ///< A bit for each, with Sunday lowest.
  Day first;
  Day last;
  std::map<Day, bool> exceptions;  ///< Whether it runs, whatever the weekly pattern says.
  bool in_calendar = false;        ///< Whether calendar.txt has a row for it.

  /// Whether all that the feed says of it is the dates on which it does not run.
  [[nodiscard]] bool only_removed() const;
  [[nodiscard]] bool runs_weekly(Day day) const;
  [[nodiscard]] bool runs(Day day) const;
};

using Calendar = text::ByName<Service>;

/// From calendar.txt, calendar_dates.txt or both.
[[nodiscard]] Calendar read_calendar(const Feed& feed, Source& source);

}  // namespace runcut::gtfs
