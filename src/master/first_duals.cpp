#include "master/first_duals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/tune.hpp"

namespace runcut {
namespace {

/// By minute of the day, the share of the peak that is still to come.
std::vector<double> peak_ahead(const Network& network) {
  const std::vector<int> load = network.trips_under_way();
  const double near_peak = TUNE("nearpeak", 0.85) * std::ranges::max(load);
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
  const std::vector<double> ahead = peak_ahead(network);
  const auto peak = [&](Minutes time) { return ahead[time - network.day.min]; };
  const double bus = network.bus_count == absent ? 0 : network.links[network.bus_count].cost;
  const double minute = network.cost_unit / TUNE("day", 420);
  const double driver = TUNE("peakdriver", 0.0) * network.cost_unit;
  std::vector<double> duals(network.rows.size());
  for (std::size_t trip = 0; trip < network.trip_times.size(); ++trip) {
    const auto [departure, arrival] = network.trip_times[trip];
    duals[trip] = minute * (arrival - departure) + (bus + driver) * (peak(departure) - peak(arrival));
  }
  for (const Move& move : std::span(network.moves).first(network.first_connection)) {
    if (move.row != absent && move.kind != MoveKind::segment) {
      duals[move.row] = bus * peak(move.time);
    }
  }
  return duals;
}

}  // namespace runcut
