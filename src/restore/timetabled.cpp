#include "restore/timetabled.hpp"

#include "model/shifts.hpp"
#include "text/cell_values.hpp"

namespace runcut::restore {

Timetabled::Timetabled(const Problem& problem)
    : problem_(problem), shifts_(stated_shifts(problem)) {
  for (TripIndex trip = 0; trip < problem.trips.size(); ++trip) {
    trips_.emplace(problem.trips[trip].id, trip);
  }
}

std::optional<Minutes> Timetabled::time_at(const std::string& trip, const std::string& place,
                                           Minutes time) const {
  constexpr Minutes day = text::minutes_a_day;
  const auto found = trips_.find(trip);
  if (found == trips_.end()) {
    return std::nullopt;
  }
  const Range shift = shifts_[found->second];
  for (const TripPoint& point : problem_.trips[found->second].points) {
    const Minutes past_earliest = ((time - point.time - shift.min) % day + day) % day;
    if (past_earliest <= shift.max - shift.min && problem_.places[point.place].name == place) {
      return point.time;
    }
  }
  return std::nullopt;
}

}  // namespace runcut::restore
