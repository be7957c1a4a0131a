#include "solve/diagnosis/least_breach.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include "network/build/from_problem.hpp"
#include "solve/diagnosis/unrelieved.hpp"

namespace runcut {
namespace {

// In cost units.
constexpr double price_of_a_breach = 3;
constexpr double price_of_a_minute = 0.01;

/// How far past an upper limit the search looks, unless a trip needs more.
constexpr Minutes furthest_over = 60;

/// The lengths that the evaluator can charge for by the minute.
bool yields(Measure measure) { return !is_clock(measure) && measure != Measure::spread; }

/// A copy of the type that may pass its limits on those and break the law, and counts toward no
/// quota.
DutyType yielding(const DutyType& type, double cost) {
  DutyType copy{.pieces = type.pieces,
                .max_pieces = type.max_pieces,
                .cost = type.cost + cost,
                .guarantee = type.guarantee,
                .break_at_garage = type.break_at_garage,
                .garages = type.garages};
  for (const DutyLimit& limit : duty_limits) {
    const Minutes by = limit.side == Side::lower ? no_limit : furthest_over;
    limit.of(copy) = yields(limit.measure) ? limit.loosened(limit.of(type), by) : limit.of(type);
  }
  return copy;
}

/// One piece at any hour, long enough for any trip, and for tied trips with no relief between them.
DutyType last_resort(const Problem& problem, const DutyType& type, double cost) {
  Minutes longest = 0;
  for (const Trip& trip : problem.trips) {
    longest = std::max(longest, trip.points.back().time - trip.points.front().time);
  }
  for (const Unrelieved& part : unrelieved_parts(problem)) {
    longest = std::max(longest, part.hours.max - part.hours.min);
  }
  const Minutes stated = std::min(type.piece.max, type.work.max);
  return {.cost = type.cost + cost,
          .piece = {0, std::min(no_limit,
                                std::max(stated, longest + 2 * furthest_over) + furthest_over)}};
}

/// Has each table name the types that it binds now, so that it binds none that are added.
template <class Table>
void name_types(std::vector<Table>& tables, const std::vector<DutyType>& types) {
  for (Table& table : tables) {
    for (std::size_t type = 0, count = table.types.empty() ? types.size() : 0; type < count;
         ++type) {
      table.types.push_back(types[type].name);
    }
  }
}

/// The problem's own types come first, then a yielding copy of each, and then the last resort.
Network priced_network(Problem problem, const Network& network) {
  const std::size_t types = problem.duty_types.size();
  const DutyRule& plainest = *std::ranges::min_element(network.rules, {}, [](const DutyRule& rule) {
    return std::pair(rule.pieces, rule.work().min);
  });
  const double breach = price_of_a_breach * network.cost_unit;
  // Nothing that is legal may cost as much as a breach.
  Costs& costs = problem.costs;
  costs.tolerance_minute = std::min(costs.tolerance_minute, price_of_a_minute * network.cost_unit);
  costs.deadhead_hour = std::min(costs.deadhead_hour, network.cost_unit);
  costs.short_layover_minute =
      std::min(costs.short_layover_minute, price_of_a_minute * network.cost_unit);
  costs.shifted_minute = std::min(costs.shifted_minute, price_of_a_minute * network.cost_unit);
  for (double* price : {&costs.route_change, &costs.street_relief}) {
    *price = std::min(*price, breach / 10);
  }
  name_types(problem.law.stretches, problem.duty_types);
  name_types(problem.law.totals, problem.duty_types);
  name_types(problem.law.meals, problem.duty_types);
  for (std::size_t type = 0; type < types; ++type) {
    problem.duty_types[type].cost = std::min(problem.duty_types[type].cost, breach / 2);
    problem.duty_types.push_back(yielding(problem.duty_types[type], breach));
  }
  problem.duty_types.push_back(
      last_resort(problem, problem.duty_types[plainest.duty_type], 2 * breach));
  Network priced = network_on(network, problem);
  const TypeIndex first_yielding = network.rules.next_index();
  for (const TypeIndex type : IndexRange<TypeIndex>{first_yielding, priced.rules.next_index()}) {
    DutyRule& rule = priced.rules[type];
    const DutyRule& strict =
        rule.duty_type == 2 * types ? plainest : network.rules[TypeIndex(type - first_yielding)];
    for (const DutyLimit& limit : duty_limits) {
      // A single piece is charged for once, as the work.
      const bool twice = limit.measure == Measure::piece && strict.pieces == 1;
      if (yields(limit.measure)) {
        rule.limit(limit.measure).stated = twice ? Range{} : strict.limit(limit.measure).allowed;
      }
    }
    rule.tolerance_minute = price_of_a_minute * network.cost_unit;
  }
  priced.cost_unit = network.cost_unit;
  priced.grid = {};
  priced.dearest = unbounded;
  return priced;
}

void retype(const Network& network, DutyPath& path) {
  std::tuple best(true, true, std::numeric_limits<Minutes>::max());
  const YardIndex garage = network.nodes[network.moves[path.moves.front()].to].garage;
  DutyPath tried = path;
  for (const TypeIndex type : network.rules.indices()) {
    tried.type = type;
    const Evaluation evaluation = network.evaluate(tried);
    if (const std::tuple misfit(network.rules[type].garage != garage, !evaluation.right_pieces,
                                evaluation.breach);
        misfit < best) {
      best = misfit;
      path.type = type;
    }
  }
}

Problem without_quotas(Problem problem) {
  for (DutyType& type : problem.duty_types) {
    type.min_count = 0;
    type.min_share = 0;
    type.average_work = {};
  }
  for (Place& place : problem.places) {
    place.capacity.reset();
    if (place.vehicles) {
      for (auto& [name, most] : *place.vehicles) {
        most = static_cast<int>(problem.trips.size());
      }
    }
  }
  for (VehicleType& type : problem.vehicles) {
    type.count.reset();
  }
  problem.quotas.clear();
  problem.average_work = {};
  problem.buses.max_buses.reset();
  return problem;
}

}  // namespace

std::optional<std::vector<DutyPath>> least_breach(const Problem& problem, const Network& network,
                                                  const Trials& trials, bool short_of_buses) {
  if (!network.has_drivers) {
    return trials.run(network_on(network, without_quotas(problem)), Trials::Aim::good_schedule, {},
                      0.4);
  }
  std::optional<std::vector<DutyPath>> duties;
  std::size_t rows = 0;
  if (!short_of_buses) {
    const Network priced = priced_network(problem, network);
    rows = priced.rows.size();
    duties = trials.run(priced, Trials::Aim::good_schedule, {}, 0.4);
  }
  if (!duties && !trials.job.stopped()) {
    // Dearer duties get round an upper quota, but not round the others.
    const Network freer = priced_network(without_quotas(problem), network);
    if (freer.rows.size() != rows || std::ranges::any_of(network.fleets, [](const Fleet& fleet) {
          return fleet.most.has_value();
        })) {
      duties = trials.run(freer, Trials::Aim::good_schedule, {}, 0.3);
    }
  }
  if (duties) {
    for (DutyPath& path : *duties) {
      if (!network.rules.indices().contains(path.type)) {
        retype(network, path);
      }
    }
  }
  return duties;
}

}  // namespace runcut
