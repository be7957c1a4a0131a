#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runcut/schedule.hpp"
#include "text/by_name.hpp"

namespace runcut::restore {

/// Looks the rows of trips up in the timetable, by the time of day and within the allowed shifts.
class Timetabled {
 public:
  explicit Timetabled(const Problem& problem);

  /// The timetable's time for the start of the row, if its trip is at that place then.
  [[nodiscard]] std::optional<Minutes> start(const Activity& row) const {
    return time_at(row.trip, row.from, row.start);
  }
  [[nodiscard]] std::optional<Minutes> end(const Activity& row) const {
    return time_at(row.trip, row.to, row.end);
  }
  [[nodiscard]] bool has(const Activity& row) const { return start(row) && end(row); }

 private:
  [[nodiscard]] std::optional<Minutes> time_at(const std::string& trip, const std::string& place,
                                               Minutes time) const;

  const Problem& problem_;
  std::vector<Range> shifts_;
  text::ByName<TripIndex> trips_;
};

}  // namespace runcut::restore
