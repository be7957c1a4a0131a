// How long an empty drive is taken to last. docs/input.md states the same figures.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "config/rules/rules.hpp"

namespace runcut::config {

class DriveTimes {
 public:
  /// The problem must outlive it, and keep its places.
  DriveTimes(const Problem& problem, Estimate estimate);

  /// False also where the timetable has too few pairs of terminals to show a pace.
  [[nodiscard]] bool at_timetable_pace() const { return !paces_.empty(); }

  /// Nothing unless both places have a position.
  [[nodiscard]] std::optional<Minutes> between(PlaceIndex from, PlaceIndex to) const;

 private:
  /// The median pace of some pairs of terminals, and the longest drive to which they are nearest.
  struct Pace {
    double up_to_metres = 0;
    double minutes_a_metre = 0;
  };

  const Problem& problem_;
  std::map<std::pair<PlaceIndex, PlaceIndex>, Minutes> fastest_;  ///< Trips, by their two ends.
  std::vector<Pace> paces_;
};

}  // namespace runcut::config
