#include "master/proximal/first_duals.hpp"

#include <algorithm>
#include <cmath>

namespace runcut {

namespace {

/// By minute of the day, the share of the peak that is still to come.
std::vector<double> peak_ahead(const Network& network) {
  const std::vector<int> load = network.trips_under_way();
  const double near_peak = 0.85 * std::ranges::max(load);
  std::vector<double> ahead(load.size() + 1);
  for (std::size_t minute = load.size(); minute-- > 0;) {
    ahead[minute] = ahead[minute + 1] + std::pow(std::max(0.0, load[minute] - near_peak), 2);
  }
  const double whole = std::max(ahead[0], 1e-9);
  for (double& share : ahead) {
    share /= whole;
  }
  return ahead;
}

Duals by_time_of_day(const Network& network, double bus) {
  constexpr double working_day = 420;
  const double minute = network.cost_unit / working_day;
  const std::vector<double> ahead = peak_ahead(network);
  const auto worth = [&](Minutes time) { return bus * ahead[time - network.day.min]; };
  Duals duals(network.rows.size());
  for (const Copy& copy : network.copies) {
    if (const auto [departure, arrival] = copy.times; copy.cover != absent) {
      duals[copy.cover] = minute * (arrival - departure) + (worth(departure) - worth(arrival));
    }
  }
  for (const Node& node : network.nodes) {
    if (node.relief != absent) {
      // The first driver of a trip is credited with all of it, and hands on the rest at a relief.
      const Minutes credited_to = node.point == 0 ? node.time : network.copies[node.copy].times.max;
      duals[node.relief] = worth(credited_to) - minute * (credited_to - node.time);
    }
  }
  for (const MoveIndex index : network.segments_and_gates()) {
    if (const Move& move = network.moves[index]; move.yard != absent && move.row != absent) {
      duals[move.row] = worth(move.time());
    }
  }
  return duals;
}

}  // namespace

Duals first_duals(const Network& network) {
  return by_time_of_day(network, network.bus_costs().lower);
}

Duals first_duals(const Network& network, const Peak& peak) {
  Duals duals = by_time_of_day(network, 0);
  for (const RowIndex row : duals.indices()) {
    duals[row] += network.bus_costs().lower * peak.duals[row];
  }
  return duals;
}

}  // namespace runcut
