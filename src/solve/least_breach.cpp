#include "solve/least_breach.hpp"

#include <algorithm>

#include "network/from_problem.hpp"

namespace runcut {
namespace {

// In cost units.
constexpr double price_of_a_breach = 3;
constexpr double price_of_a_minute = 0.01;

/// How far past an upper limit the search looks, unless a trip needs more.
constexpr Minutes furthest_over = 60;

/// A copy of the type that may pass its limits on lengths, and counts toward no quota.
DutyType yielding(const DutyType& type, double cost) {
  const auto wide = [](Range range) {
    return Range{0, std::min(no_limit, range.max + furthest_over)};
  };
  return {.name = type.name,
          .pieces = type.pieces,
          .cost = type.cost + cost,
          .guarantee = type.guarantee,
          .earliest_start = type.earliest_start,
          .latest_end = type.latest_end,
          .max_spread = type.max_spread,
          .work = wide(type.work),
          .piece = wide(type.piece),
          .break_length = wide(type.break_length),
          .earliest_break = type.earliest_break,
          .latest_break = type.latest_break};
}

/// One piece at any hour, long enough for any trip.
DutyType last_resort(const Problem& problem, const DutyType& type, double cost) {
  Minutes longest = 0;
  for (const Trip& trip : problem.trips) {
    longest = std::max(longest, trip.points.back().time - trip.points.front().time);
  }
  const Minutes stated = std::min(type.piece.max, type.work.max);
  return {.name = type.name,
          .cost = type.cost + cost,
          .piece = {0, std::min(no_limit,
                                std::max(stated, longest + 2 * furthest_over) + furthest_over)}};
}

/// The problem's own types come first, then a yielding copy of each, and then the last resort.
Network priced_network(Problem problem, const Network& network) {
  const std::size_t types = network.rules.size();
  const auto plainest = static_cast<std::size_t>(
      std::ranges::min_element(
          network.rules, {},
          [](const DutyRule& rule) { return std::pair(rule.pieces, rule.work.allowed.min); }) -
      network.rules.begin());
  const double breach = price_of_a_breach * network.cost_unit;
  // Nothing that is legal may cost as much as a breach.
  Costs& costs = problem.costs;
  costs.tolerance_minute = std::min(costs.tolerance_minute, price_of_a_minute * network.cost_unit);
  costs.deadhead_hour = std::min(costs.deadhead_hour, network.cost_unit);
  for (std::size_t type = 0; type < types; ++type) {
    problem.duty_types[type].cost = std::min(problem.duty_types[type].cost, breach / 2);
    problem.duty_types.push_back(yielding(problem.duty_types[type], breach));
  }
  problem.duty_types.push_back(last_resort(problem, problem.duty_types[plainest], 2 * breach));
  Network priced = build_network(problem);
  for (std::size_t type = types; type < priced.rules.size(); ++type) {
    const std::size_t origin = type < 2 * types ? type - types : plainest;
    const DutyRule& strict = network.rules[origin];
    DutyRule& rule = priced.rules[type];
    rule.work.stated = strict.work.allowed;
    rule.piece.stated = strict.pieces > 1 ? strict.piece.allowed : Range{};
    rule.rest.stated = strict.rest.allowed;
    rule.tolerance_minute = price_of_a_minute * network.cost_unit;
  }
  priced.cost_unit = network.cost_unit;
  priced.grid = {};
  priced.dearest = unbounded;
  return priced;
}

void retype(const Network& network, Run& run) {
  const RunTimes times = network.times(run);
  const auto misfit = [&](const DutyRule& rule) {
    return std::pair(std::cmp_not_equal(rule.pieces, times.count), rule.breach(times.pieces()));
  };
  run.type = static_cast<std::int32_t>(std::ranges::min_element(network.rules, {}, misfit) -
                                       network.rules.begin());
}

Problem without_quotas(Problem problem) {
  for (DutyType& type : problem.duty_types) {
    type.min_count = 0;
    type.min_share = 0;
    type.average_work = {};
  }
  for (Place& place : problem.places) {
    place.capacity.reset();
  }
  problem.average_work = {};
  problem.buses.max_buses.reset();
  return problem;
}

}  // namespace

std::optional<std::vector<Run>> least_breach(const Problem& problem, const Network& network,
                                             const Trials& trials) {
  const Network priced = priced_network(problem, network);
  auto runs = trials.run(priced, Trials::Aim::good_schedule, {}, 0.4);
  if (!runs) {
    // Dearer duties get round an upper quota, but not round the others.
    const Network freer = priced_network(without_quotas(problem), network);
    if (freer.rows.size() != priced.rows.size()) {
      runs = trials.run(freer, Trials::Aim::good_schedule, {}, 0.3);
    }
  }
  if (runs) {
    for (Run& run : *runs) {
      if (std::cmp_greater_equal(run.type, network.rules.size())) {
        retype(network, run);
      }
    }
  }
  return runs;
}

}  // namespace runcut
