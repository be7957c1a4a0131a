#include "config/places/geography.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace runcut::config {

double metres_between(Position a, Position b) {
  constexpr double earth_radius = 6'371'000;
  constexpr double radian = std::numbers::pi / 180;
  const double north = std::sin((b.lat - a.lat) * radian / 2);
  const double east = std::sin((b.lon - a.lon) * radian / 2);
  const double chord =
      north * north + std::cos(a.lat * radian) * std::cos(b.lat * radian) * east * east;
  return 2 * earth_radius * std::asin(std::sqrt(std::clamp(chord, 0.0, 1.0)));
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

Minutes drive_over(double metres) {
  constexpr double detour = 1.3;
  constexpr double town_km = 10;
  constexpr double town_speed = 25;
  constexpr double open_road_speed = 55;
  const double km = detour * metres / 1000;
  const double hours =
      std::min(km, town_km) / town_speed + std::max(km - town_km, 0.0) / open_road_speed;
  return std::max(1, static_cast<Minutes>(std::ceil(60 * hours)));
}

Minutes estimated_drive(Position from, Position to) { return drive_over(metres_between(from, to)); }

Minutes estimated_walk(Position place, Position garage) {
  return std::clamp((estimated_drive(place, garage) + 5) / 10 * 10, 10, 30);
}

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

}  // namespace runcut::config
