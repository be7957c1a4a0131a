#include "master/simplex/box.hpp"

#include <algorithm>

namespace runcut {
namespace {

// The constants of algorithm 4.1.
constexpr double first_radius = 0.9;
constexpr double narrowest_radius = 0.1;
constexpr double narrowing = 1.1;
constexpr double first_slope = 0.01;
constexpr double steepest_slope = 1.1;
constexpr double steepening = 1.5;

constexpr double held_radius = 0.002;
constexpr double loosening = 4;
constexpr double widest_radius = 1e8;

/// The duals that give one to each segment under way at the busiest minute. In the flow form only a
/// trip's first segment has a row, and the reliefs passed since hand its dual on.
Duals peak_task_duals(const Network& network) {
  const std::vector<int> load = network.trips_under_way();
  const Minutes peak =
      network.day.min + static_cast<Minutes>(std::ranges::max_element(load) - load.begin());
  Duals duals(network.rows.size());
  for (const Node& node : network.nodes) {
    const Copy& copy = network.copies[node.copy];
    if (node.time > peak || copy.times.max <= peak) {
      continue;
    }
    if (const RowIndex row = node.point == 0 ? copy.cover : node.relief; row != absent) {
      duals[row] = node.point == 0 ? 1 : -1;
    }
  }
  return duals;
}

}  // namespace

Box::Box(const Network& network) : least_radius_(narrowest_radius) {
  const Duals peak = peak_task_duals(network);
  for (const RowIndex row : peak.indices()) {
    if (const RowKind kind = network.rows[row].kind;
        kind == RowKind::cover || kind == RowKind::relief) {
      regions_.push_back(peak[row] == 0 ? Region{row, 0, first_radius, first_slope}
                                        : Region{row, peak[row], narrowest_radius, steepest_slope});
    }
  }
}

void Box::hold(const Duals& duals) {
  restart();
  least_radius_ = held_radius;
  farthest_centre_ = endless;
  for (Region& region : regions_) {
    region = {region.row, duals[region.row], least_radius_, steepest_slope};
  }
}

void Box::restart() {
  best_estimate_ = -endless;
  least_radius_ = narrowest_radius;
  for (Region& region : regions_) {
    region.radius = std::clamp(region.radius, narrowest_radius, first_radius);
  }
}

void Box::follow(const Restrictions& restrictions, const Duals& duals, double least_reduced_cost) {
  double estimate = least_reduced_cost * restrictions.network().most_duties;
  for (Region& region : regions_) {
    region.centre = std::clamp(duals[region.row], -farthest_centre_, farthest_centre_);
    estimate += restrictions.coverage().needs()[region.row] * duals[region.row];
  }
  if (estimate <= best_estimate_) {
    return;
  }
  best_estimate_ = estimate;
  for (Region& region : regions_) {
    region.radius = std::max(region.radius / narrowing, least_radius_);
    region.slope = std::min(region.slope * steepening, steepest_slope);
  }
}

void Box::loosen() {
  farthest_centre_ = endless;
  least_radius_ = std::min(loosening * least_radius_, widest_radius);
  for (Region& region : regions_) {
    region.radius = std::max(region.radius, least_radius_);
  }
}

}  // namespace runcut
