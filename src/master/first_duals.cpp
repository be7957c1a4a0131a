#include "master/first_duals.hpp"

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

}  // namespace

std::vector<double> first_duals(const Network& network) {
  constexpr double working_day = 420;
  const double minute = network.cost_unit / working_day;
  const std::vector<double> ahead = peak_ahead(network);
  const double bus = network.bus_count == absent ? 0 : network.links[network.bus_count].cost;
  const auto worth = [&](Minutes time) { return bus * ahead[time - network.day.min]; };
  std::vector<double> duals(network.rows.size());
  for (std::size_t trip = 0; trip < network.trip_times.size(); ++trip) {
    const auto [departure, arrival] = network.trip_times[trip];
    duals[trip] = minute * (arrival - departure) + (worth(departure) - worth(arrival));
  }
  for (const Move& move : std::span(network.moves).first(network.first_connection)) {
    if (move.kind == MoveKind::foot_end) {
      // The first driver of a trip is credited with all of it, and hands on the rest at a relief.
      const Node& node = network.nodes[move.from];
      const Minutes credited_to = node.point == 0 ? node.time : network.trip_times[node.trip].max;
      duals[move.row] = worth(credited_to) - minute * (credited_to - node.time);
    } else if (move.yard != absent && move.row != absent) {
      duals[move.row] = worth(move.time);
    }
  }
  return duals;
}

}  // namespace runcut
