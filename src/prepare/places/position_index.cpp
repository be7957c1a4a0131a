#include "prepare/places/position_index.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "prepare/places/geography.hpp"

namespace runcut::prepare {
namespace {

constexpr double cells_a_degree = 10'000;
/// Of latitude, rounded down, so that a search covers at least its circle.
constexpr double metres_a_degree = 111'000;

int grid_cell(double degrees) { return static_cast<int>(std::floor(degrees * cells_a_degree)); }

}  // namespace

int PositionIndex::add(Position position) {
  const auto [cell, fresh] =
      cells_[grid_cell(position.lat)].try_emplace(grid_cell(position.lon), size());
  if (fresh) {
    positions_.push_back(position);
  }
  return cell->second;
}

std::vector<PositionIndex::Near> PositionIndex::within(Position centre, double metres) const {
  const double north = metres / metres_a_degree;
  const double farthest_lat = std::min(90.0, std::abs(centre.lat) + north);
  double east = north / std::cos(farthest_lat * std::numbers::pi / 180);
  // A circle that crosses the date line or a pole may hold any longitude.
  east = std::abs(centre.lon) + east < 180 ? east : 360;
  std::vector<Near> found;
  const auto last_row = cells_.upper_bound(grid_cell(centre.lat + north));
  for (auto row = cells_.lower_bound(grid_cell(centre.lat - north)); row != last_row; ++row) {
    const auto last = row->second.upper_bound(grid_cell(centre.lon + east));
    for (auto cell = row->second.lower_bound(grid_cell(centre.lon - east)); cell != last; ++cell) {
      const Near near{cell->second, metres_between(centre, positions_[cell->second])};
      if (near.metres <= metres) {
        found.push_back(near);
      }
    }
  }
  return found;
}

double PositionIndex::metres_to_nearest(Position centre) const {
  std::vector<Near> found;
  for (int reach = 100; found.empty(); reach *= 2) {
    found = within(centre, reach);
  }
  return std::ranges::min(found, {}, &Near::metres).metres;
}

}  // namespace runcut::prepare
