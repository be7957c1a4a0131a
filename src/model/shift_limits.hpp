// The timetables that the rules allow, as bounds on the differences between the shifts of trips.
// That is a simple temporal network (Dechter, Meiri and Pearl, 1991): shifts that agree in pairs
// with all that the bounds imply can always be made a whole timetable.
#pragma once

#include <map>
#include <vector>

#include "runcut/problem.hpp"

namespace runcut {

/// The shift of `second`, less that of `first`, is within `change`.
struct ShiftLink {
  TripIndex first = 0;
  TripIndex second = 0;
  Range change;
};

class ShiftLimits {
 public:
  explicit ShiftLimits(const Problem& problem);

  /// The shifts that the trip has in some timetable. 0 always is one.
  [[nodiscard]] Range of(TripIndex trip) const { return shifts_[trip]; }
  /// Between trips in a row on one line. Those between the trips of one bus are not among them.
  [[nodiscard]] const std::vector<ShiftLink>& headways() const { return headways_; }
  /// The other trips that this shift leaves fewer of their own, and those.
  [[nodiscard]] std::map<TripIndex, Range> implied_by(TripIndex trip, Minutes shift) const;

 private:
  void add(const ShiftLink& link);
  void add_headways(const Problem& problem);
  void add_ties(const Problem& problem);
  /// From the trips of `narrowed`, to all that they bear on.
  void propagate(std::map<TripIndex, Range>& narrowed) const;

  std::vector<Range> shifts_;
  std::vector<ShiftLink> headways_;
  std::vector<std::vector<ShiftLink>> links_;  ///< By `first`, each both ways round.
};

}  // namespace runcut
