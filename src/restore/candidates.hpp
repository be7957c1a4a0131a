// The trips and places that the cells of a saved schedule may stand for.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "restore/saved_schedule.hpp"
#include "text/by_name.hpp"

namespace runcut::restore {

/// A stretch of a trip, between two of its points, that has a row's times and places.
struct TripMatch {
  TripIndex trip = 0;
  std::size_t first = 0;  ///< Into Trip::points.
  std::size_t last = 0;
  Minutes shift = 0;  ///< One that the rules allow the trip.
};

class Candidates {
 public:
  Candidates(const Problem& problem, const std::vector<SavedRow>& rows);

  /// A name that the cell is comes first. Both take a cell as it was saved.
  [[nodiscard]] std::span<const TripIndex> trips(const std::string& cell) const;
  [[nodiscard]] std::span<const PlaceIndex> places(const std::string& cell) const;

  /// A time before 24:00 also matches that time on a later day.
  [[nodiscard]] std::vector<TripMatch> matches(const Activity& row) const;

 private:
  const Problem& problem_;
  text::ByName<std::vector<TripIndex>> trips_;
  text::ByName<std::vector<PlaceIndex>> places_;
  /// For each cell, its trips' points by the time of day: a whole column may have become one cell.
  text::ByName<std::multimap<Minutes, TripMatch>> departures_;
};

}  // namespace runcut::restore
