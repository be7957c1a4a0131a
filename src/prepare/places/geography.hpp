// Distances, and the times that are estimated from them. docs/input.md states the same figures.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "runcut/problem.hpp"

namespace runcut::prepare {

/// Terminals this close to a place belong to it.
inline constexpr double same_place_metres = 250;
/// The stops of one station lie no farther apart than this, an airport's among them.
inline constexpr double widest_station_metres = 1200;
/// The default of `max_deadhead`. Longer drives seldom pay, and each adds connections.
inline constexpr Minutes longest_estimated_link = 20;
/// A terminal farther than this from the garage has a wrong position.
inline constexpr Minutes longest_estimated_pull = 12 * 60;
/// A road is about so many times the straight line.
inline constexpr double usual_detour = 1.3;
/// 55 km/h.
inline constexpr double open_road_minutes_a_metre = 60.0 / 55'000;

/// Along the ground, in a straight line.
[[nodiscard]] double metres_between(Position a, Position b);
/// Nothing unless both places have a position.
[[nodiscard]] std::optional<double> metres_apart(const Problem& problem, PlaceIndex from,
                                                 PlaceIndex to);

/// From 3 to 130 km/h. A slower trip is a round that ends near its start, and a faster one a
/// mistake.
[[nodiscard]] bool is_speed_of_a_bus(double metres, double minutes);

/// The box of latitudes and longitudes round some positions.
class Extent {
 public:
  /// With one more position, if there is one.
  [[nodiscard]] Extent with(std::optional<Position> position) const;
  /// From corner to corner, so no two of the positions are farther apart.
  [[nodiscard]] double metres() const;

 private:
  std::optional<std::pair<Position, Position>> corners_;
};

/// For so much road, of which the first 10 km are at the town's pace and the rest is open road.
[[nodiscard]] double road_minutes(double metres, double town_minutes_a_metre);

/// By distance alone, which is that of a straight line.
[[nodiscard]] Minutes drive_over(double metres);
[[nodiscard]] Minutes estimated_drive(Position from, Position to);

/// The median latitude and longitude, which a few far or wrong positions cannot drag away.
[[nodiscard]] Position centre_of(std::span<const Position> positions);

}  // namespace runcut::prepare
