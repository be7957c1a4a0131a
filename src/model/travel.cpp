#include "model/travel.hpp"

#include <algorithm>

#include "model/fleets.hpp"
#include "model/movement.hpp"

namespace runcut {

bool allows_relief(const Problem& problem, const Trip& trip, std::size_t point, Minutes shift) {
  const Place& place = problem.places[trip.points[point].place];
  const bool wrong_side =
      place.relief_on == ReliefOn::arrival
          ? point == 0
          : place.relief_on == ReliefOn::departure && point + 1 == trip.points.size();
  return place.relief != Relief::none && !wrong_side &&
         place.relief_hours.contains(trip.points[point].time + shift);
}

DriverTravel::DriverTravel(const Problem& problem, PlaceIndex garage)
    : problem_(problem),
      garage_(garage),
      only_garage_(garages_of(problem).size() == 1),
      in_reach_(problem.places.size()) {
  const auto reach = [&](PlaceIndex from, PlaceIndex to) {
    if (problem.places[to].rest) {
      in_reach_[from].push_back(to);
    }
  };
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    reach(place, place);
  }
  for (const auto& [pair, minutes] : problem.travel) {
    reach(pair.first, pair.second);
    reach(pair.second, pair.first);
  }
  for (std::vector<PlaceIndex>& places : in_reach_) {
    std::ranges::sort(places);
    places.erase(std::unique(places.begin(), places.end()), places.end());
  }
}

std::optional<Minutes> DriverTravel::listed(PlaceIndex from, PlaceIndex to) const {
  auto row = problem_.travel.find({from, to});
  row = row == problem_.travel.end() ? problem_.travel.find({to, from}) : row;
  return row == problem_.travel.end() ? std::nullopt : std::optional(row->second);
}

std::optional<Minutes> DriverTravel::between(PlaceIndex from, PlaceIndex to, Minutes time) const {
  if (const std::optional<Minutes> row = listed(from, to)) {
    return row;
  }
  const std::optional<Minutes> walk = problem_.places[from == garage_ ? to : from].walk;
  return walk && (only_garage_ || from == to) ? walk : deadhead_minutes(problem_, from, to, time);
}

std::optional<Minutes> DriverTravel::from_garage(PlaceIndex place, Minutes time) const {
  return between(garage_, place, time);
}

std::optional<Minutes> DriverTravel::to_garage(PlaceIndex place, Minutes time) const {
  return between(place, garage_, time);
}

std::optional<DriverTravel::Rest> DriverTravel::rest_between(PlaceIndex from, PlaceIndex to,
                                                             Way by_garage) const {
  const auto leg = [this](PlaceIndex start, PlaceIndex end) {
    return start == end ? std::optional(0) : listed(start, end);
  };
  std::optional<Rest> best;
  Minutes least = by_garage.minutes();
  for (const PlaceIndex place : in_reach_[from]) {
    const std::optional<Minutes> there = leg(from, place);
    if (const std::optional<Minutes> back = leg(place, to);
        there && back && *there + *back < least) {
      best = {place, {*there, *back}};
      least = *there + *back;
    }
  }
  return best;
}

}  // namespace runcut
