#include "prepare/places/geography.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace runcut::prepare {

double metres_between(Position a, Position b) {
  constexpr double earth_radius = 6'371'000;
  constexpr double radian = std::numbers::pi / 180;
  const double north = std::sin((b.lat - a.lat) * radian / 2);
  const double east = std::sin((b.lon - a.lon) * radian / 2);
  const double chord =
      north * north + std::cos(a.lat * radian) * std::cos(b.lat * radian) * east * east;
  return 2 * earth_radius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
}

std::optional<double> metres_apart(const Problem& problem, PlaceIndex from, PlaceIndex to) {
  const std::optional<Position>& start = problem.places[from].position;
  const std::optional<Position>& end = problem.places[to].position;
  return start && end ? std::optional(metres_between(*start, *end)) : std::nullopt;
}

bool is_speed_of_a_bus(double metres, double minutes) {
  constexpr double least_km_an_hour = 3;
  constexpr double most_km_an_hour = 130;
  const double km = metres / 1000;
  return minutes > 0 && 60 * km >= least_km_an_hour * minutes &&
         60 * km <= most_km_an_hour * minutes;
}

Extent Extent::with(std::optional<Position> position) const {
  Extent wider = *this;
  if (position) {
    const auto [low, high] = corners_.value_or(std::pair(*position, *position));
    wider.corners_ = {{std::min(low.lat, position->lat), std::min(low.lon, position->lon)},
                      {std::max(high.lat, position->lat), std::max(high.lon, position->lon)}};
  }
  return wider;
}

double Extent::metres() const {
  return corners_ ? metres_between(corners_->first, corners_->second) : 0;
}

double road_minutes(double metres, double town_minutes_a_metre) {
  const double in_town = std::min(metres, 10'000.0);
  return in_town * town_minutes_a_metre +
         (metres - in_town) * std::min(town_minutes_a_metre, open_road_minutes_a_metre);
}

Minutes drive_over(double metres) {
  constexpr double town_minutes_a_metre = 60.0 / 25'000;
  return std::max(1, static_cast<Minutes>(
                         std::ceil(road_minutes(usual_detour * metres, town_minutes_a_metre))));
}

Minutes estimated_drive(Position from, Position to) { return drive_over(metres_between(from, to)); }

Position centre_of(std::span<const Position> positions) {
  std::vector<Position> order(positions.begin(), positions.end());
  const auto median = [&](double Position::*axis) {
    const auto middle = order.begin() + std::ssize(order) / 2;
    std::nth_element(order.begin(), middle, order.end(),
                     [&](const Position& a, const Position& b) { return a.*axis < b.*axis; });
    return (*middle).*axis;
  };
  return {median(&Position::lat), median(&Position::lon)};
}

}  // namespace runcut::prepare
