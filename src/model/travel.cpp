#include "model/travel.hpp"

#include <algorithm>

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

DriverTravel::DriverTravel(const Problem& problem)
    : problem_(problem),
      garage_(std::ranges::find(problem.places, PlaceKind::garage, &Place::kind) -
              problem.places.begin()),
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

Minutes DriverTravel::from_garage(PlaceIndex place) const {
  return listed(garage_, place).value_or(problem_.places[place].walk);
}

Minutes DriverTravel::to_garage(PlaceIndex place) const {
  return listed(place, garage_).value_or(problem_.places[place].walk);
}

std::optional<DriverTravel::Rest> DriverTravel::rest_between(PlaceIndex from, PlaceIndex to) const {
  const auto leg = [this](PlaceIndex start, PlaceIndex end) {
    return start == end ? std::optional(0) : listed(start, end);
  };
  std::optional<Rest> best;
  Minutes least = to_garage(from) + from_garage(to);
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
