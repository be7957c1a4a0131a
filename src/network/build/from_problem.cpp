#include "network/build/from_problem.hpp"

#include <algorithm>
#include <utility>

#include "network/build/builder.hpp"
#include "network/build/problem_graph.hpp"

namespace runcut {
namespace {

BusLimits bus_limits(const Problem& problem, const std::vector<Fleet>& fleets) {
  BusLimits limits{.most = problem.buses.max_buses};
  const auto add = [&](std::optional<int> most, const auto& counts) {
    FleetLimit limit{.most = most.value_or(0)};
    for (std::size_t fleet = 0; most && fleet < fleets.size(); ++fleet) {
      if (counts(fleets[fleet])) {
        limit.fleets.emplace_back(fleet);
      }
    }
    if (!limit.fleets.empty()) {
      limits.together.push_back(std::move(limit));
    }
  };
  for (PlaceIndex at = 0; at < problem.places.size(); ++at) {
    const Place& place = problem.places[at];
    if (place.kind == PlaceKind::garage) {
      add(place.capacity, [at](const Fleet& fleet) { return fleet.garage == at; });
    } else if (place.capacity) {
      limits.lots[YardIndex(at)] = *place.capacity;
    }
  }
  for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
    add(problem.vehicles[type].count, [type](const Fleet& fleet) { return fleet.vehicle == type; });
  }
  return limits;
}

/// Type by type, so that further types leave the indices of the first as they are.
void add_rules(Network& network, const Problem& problem) {
  Minutes longest_layover = 0;
  for (const Move& move : network.moves) {
    longest_layover = std::max(longest_layover, pause_in(move, problem.law.turnaround));
  }
  for (std::size_t index = 0; index < problem.duty_types.size(); ++index) {
    const DutyType& type = problem.duty_types[index];
    for (const auto& [garage, ways] : network.rest_ways) {
      if (admits(type.garages, static_cast<PlaceIndex>(garage.value()))) {
        for (DutyRule& rule : rules_of(type, problem.tolerance, problem.costs, problem.pay,
                                       problem.law, longest_layover)) {
          rule.duty_type = index;
          rule.garage = garage;
          rule.rest_ways = type.break_at_garage || rule.pieces == 1 ? nullptr : ways;
          network.rules.add(std::move(rule));
        }
      }
    }
  }
}

}  // namespace

Network network_on(Graph graph, const Problem& problem) {
  const std::vector<Fleet> fleets = fleets_of(problem);
  Network network =
      begin_network(std::move(graph), problem.costs, fleets, bus_limits(problem, fleets));
  if (network.has_drivers) {
    add_rules(network, problem);
    finish(network, problem.duty_types, problem.average_work, problem.quotas);
  } else {
    finish_for_buses(network);
  }
  return network;
}

Network build_network(const Problem& problem, const Stop& stop) {
  return network_on(build_graph(problem, copies_of_trips(problem), {}, stop), problem);
}

}  // namespace runcut
