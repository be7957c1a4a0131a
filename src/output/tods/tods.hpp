// The plan in the Transit Operational Data Standard, version 2.1.
#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "output/gtfs/reblock.hpp"

namespace runcut::output {

inline constexpr std::array tods_names{"calendar_dates_supplement.txt", "calendar_supplement.txt",
                                       "routes_supplement.txt",         "run_events.txt",
                                       "stop_times_supplement.txt",     "stops_supplement.txt",
                                       "trips_supplement.txt"};

struct TodsFiles {
  std::map<std::string, std::string> contents;  ///< By each of tods_names that applies.
  std::vector<std::string> remarks;
};

/// The supplements repeat the re-blocking, so they fit the agency's own feed as well as gtfs.zip,
/// but for transfers.txt, which has no supplement. The problem has its timetable.
[[nodiscard]] TodsFiles tods_files(const Plan& plan, const Reblocking& reblocking);

}  // namespace runcut::output
