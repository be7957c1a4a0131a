#include "master/first_bound.hpp"

#include <algorithm>
#include <limits>

namespace runcut {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

/// 0 if no duty can be legal.
double least_cost_of_a_minute(const Network& network) {
  double least = endless;
  for (const DutyRule& rule : network.rules) {
    const Minutes most = std::min(rule.work().max, network.day.max - network.day.min);
    for (Minutes work = std::max(1, rule.work().min); work <= most; ++work) {
      least = std::min(least, (rule.fixed_cost + rule.pay_cost(work)) / work);
    }
  }
  return least < endless ? least : 0;
}

}  // namespace

double first_bound(const Network& network, int least_buses) {
  const double minute = least_cost_of_a_minute(network);
  long double sum = network.bus_costs().lower *
                    std::max(least_buses, std::ranges::max(network.trips_under_way()));
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    double least = endless;
    for (const CopyIndex index : copies) {
      const Copy& copy = network.copies[index];
      for (const MoveIndex next : network.leaving[copy.nodes.back()]) {
        if (const Move& move = network.moves[next]; !move.on_foot()) {
          least = std::min(least, network.cost(move) + minute * (move.end - copy.times.min));
        }
      }
    }
    sum += least < endless ? least : 0;
  }
  constexpr double rounding = 1e-12;
  return static_cast<double>(sum * (1 - rounding));
}

}  // namespace runcut
