#include "model/travel.hpp"

#include <algorithm>
#include <limits>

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
      to_rests_(problem.places.size()),
      from_rest_(problem.places.size()) {
  if (std::ranges::none_of(problem.places, &Place::rest)) {
    return;
  }
  const auto add = [&](PlaceIndex from, PlaceIndex to, Minutes minutes) {
    const Leg leg{static_cast<std::uint32_t>(to), minutes};
    if (problem.places[to].rest) {
      to_rests_[from].push_back(leg);
    }
    if (problem.places[from].rest) {
      from_rest_[from].push_back(leg);
    }
  };
  // Of the legs between two places the first holds, and a row comes before that of the way back.
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    add(place, place, 0);
  }
  for (const auto& [pair, minutes] : problem.travel) {
    add(pair.first, pair.second, minutes);
  }
  for (const auto& [pair, minutes] : problem.travel) {
    add(pair.second, pair.first, minutes);
  }
  for (auto* lists : {&to_rests_, &from_rest_}) {
    for (std::vector<Leg>& legs : *lists) {
      std::ranges::stable_sort(legs, {}, &Leg::to);
      const auto same_end = [](Leg one, Leg other) { return one.to == other.to; };
      legs.erase(std::unique(legs.begin(), legs.end(), same_end), legs.end());
    }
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
  std::optional<Rest> best;
  Minutes least = by_garage.minutes();
  for (const auto [place, there] : to_rests_[from]) {
    if (const auto back = std::ranges::lower_bound(from_rest_[place], to, {}, &Leg::to);
        back != from_rest_[place].end() && back->to == to && there + back->minutes < least) {
      best = {place, {there, back->minutes}};
      least = there + back->minutes;
    }
  }
  return best;
}

std::vector<std::pair<PlaceIndex, Way>> DriverTravel::rests_after(PlaceIndex from) const {
  constexpr Way none{std::numeric_limits<Minutes>::max(), 0};
  std::vector<Way> best(to_rests_[from].empty() ? 0 : problem_.places.size(), none);
  for (const auto [place, there] : to_rests_[from]) {
    for (const auto [to, back] : from_rest_[place]) {
      if (there + back < best[to].minutes()) {
        best[to] = {there, back};
      }
    }
  }
  std::vector<std::pair<PlaceIndex, Way>> found;
  for (PlaceIndex to = 0; to < best.size(); ++to) {
    if (best[to] != none) {
      found.emplace_back(to, best[to]);
    }
  }
  return found;
}

std::size_t DriverTravel::most_rest_pairs() const {
  const auto linked = static_cast<std::size_t>(
      std::ranges::count_if(to_rests_, [](const std::vector<Leg>& legs) { return !legs.empty(); }));
  std::size_t pairs = 0;
  for (const std::vector<Leg>& legs : to_rests_) {
    std::size_t reached = 0;
    for (const Leg& leg : legs) {
      reached += from_rest_[leg.to].size();
    }
    pairs += std::min(reached, linked);
  }
  return pairs;
}

}  // namespace runcut
