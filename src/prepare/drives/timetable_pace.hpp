// Drives at the pace of the timetable's fastest trips. docs/input.md states the same figures.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut::prepare {

class TimetablePace {
 public:
  /// With no pace.
  TimetablePace() = default;
  explicit TimetablePace(const Problem& problem);

  /// False where the timetable has too few pairs of terminals to show a pace.
  [[nodiscard]] bool is_known() const { return !paces_.empty(); }

  /// The places lie `metres` apart. With no pace, the drive goes by distance alone.
  [[nodiscard]] Minutes between(PlaceIndex from, PlaceIndex to, double metres) const;

 private:
  /// The median pace of some pairs of terminals, and the longest drive to which they are nearest.
  struct Pace {
    double up_to_metres = 0;
    double minutes_a_metre = 0;
  };

  std::map<std::pair<PlaceIndex, PlaceIndex>, Minutes> fastest_;  ///< Trips, by their two ends.
  std::vector<Pace> paces_;
};

}  // namespace runcut::prepare
