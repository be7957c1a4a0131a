#include "solve/diagnosis/unrelieved.hpp"

#include <algorithm>
#include <map>

#include "model/fleets.hpp"
#include "model/movement.hpp"
#include "model/travel.hpp"

namespace runcut {

std::vector<Unrelieved> unrelieved_parts(const Problem& problem) {
  const Ties ties(problem);
  const auto sequel = [&](TripIndex trip) {
    return ties.has_gap_after(trip) ? std::nullopt : ties.next(trip);
  };
  const std::vector<Fleet> fleets = fleets_of(problem);
  const std::vector<std::vector<std::size_t>> able = fleets_by_trip(problem);
  std::map<PlaceIndex, DriverTravel> travels;
  for (const PlaceIndex garage : garages_of(problem)) {
    travels.try_emplace(garage, problem, garage);
  }
  const auto in_reach = [&](TripIndex trip, const TripPoint& at) {
    return std::ranges::any_of(able[trip], [&](std::size_t fleet) {
      const DriverTravel& travel = travels.at(fleets[fleet].garage);
      return travel.from_garage(at.place, at.time) && travel.to_garage(at.place, at.time);
    });
  };
  std::vector<Unrelieved> parts;
  for (TripIndex head = 0; head < problem.trips.size(); ++head) {
    if (const std::optional<TripIndex> before = ties.previous(head); before && sequel(*before)) {
      continue;
    }
    Unrelieved part{head, head, {problem.trips[head].points.front().time}};
    for (std::optional<TripIndex> index = head; index; index = sequel(*index)) {
      const Trip& trip = problem.trips[*index];
      for (std::size_t point = *index == head ? 1 : 0; point < trip.points.size(); ++point) {
        if ((allows_relief(problem, trip, point) && in_reach(*index, trip.points[point])) ||
            (point + 1 == trip.points.size() && !sequel(*index))) {
          const Minutes time = trip.points[point].time;
          parts.push_back({part.first, *index, {part.hours.min, time}});
          part = {*index, *index, {time}};
        }
      }
    }
  }
  return parts;
}

}  // namespace runcut
