#include "network/build/scale.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "network/size.hpp"

namespace runcut {
namespace {

struct Ceilings {
  double minutes = 0;
  double cost = 0;
  double bus_moves = 0;
};

/// The bus moves next to each node, at their longest and dearest.
Ceilings ceilings_of(const Network& network, const Copy& copy) {
  Ceilings sums;
  for (const NodeIndex node : copy.nodes) {
    const MoveIndex relief = network.nodes[node].foot_start;
    sums.cost += relief == absent ? 0 : network.cost(network.moves[relief]);
    for (const bool out : {false, true}) {
      Minutes longest = -1;
      double dearest = 0;
      for (const MoveIndex index : out ? network.leaving[node] : network.entering[node]) {
        if (!out && index >= network.first_connection) {
          break;
        }
        if (const Move& move = network.moves[index];
            out ? !move.on_foot() : move.kind == MoveKind::pull_out) {
          longest = std::max(longest, move.minutes());
          dearest = std::max(dearest, network.cost(move));
        }
      }
      sums.bus_moves += longest >= 0 ? 1 : 0;
      sums.minutes += std::max(0, longest);
      sums.cost += dearest;
    }
  }
  return sums;
}

/// Each trip at the highest ceilings of its copies bounds a schedule from above.
void set_ceilings(Scale& scale, const Network& network, const std::vector<DutyType>& types) {
  Ceilings all;
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    Ceilings most;
    for (const CopyIndex copy : copies) {
      const Ceilings own = ceilings_of(network, network.copies[copy]);
      most = {std::max(most.minutes, own.minutes), std::max(most.cost, own.cost),
              std::max(most.bus_moves, own.bus_moves)};
    }
    all = {all.minutes + most.minutes, all.cost + most.cost, all.bus_moves + most.bus_moves};
  }
  const Minutes day = std::max(0, scale.day.max - scale.day.min);
  Minutes shortest = no_limit;
  double counted = 0;
  double duty_cost = 0;
  for (const DutyType& type : types) {
    counted += type.max_count ? *type.max_count : all.bus_moves;
  }
  for (const DutyRule& rule : network.rules) {
    shortest = std::min(shortest, rule.work().min);
    double excess = 0;
    for (const Limit& limit : rule.limits) {
      excess += rule.pieces * (day + std::max(0, limit.stated.min));
    }
    duty_cost = std::max(duty_cost, rule.fixed_cost + rule.pay_cost(day) + rule.spread_cost(day) +
                                        rule.tolerance_minute * excess);
  }
  scale.most_duties = network.has_drivers
                          ? std::min({all.bus_moves, counted, std::floor(all.minutes / shortest)})
                          : static_cast<double>(network.trips);
  scale.dearest = all.cost + scale.most_duties * duty_cost;
  if (network.bus_count != absent) {
    scale.dearest += network.bus_costs().upper * network.flows[network.bus_count].bounds.upper;
  }
}

/// Every objective is a sum of these.
std::vector<double> prices_of(const Network& network) {
  std::unordered_set<double> prices(network.costs.begin(), network.costs.end());
  for (const Flow& flow : network.flows) {
    prices.insert(flow.cost);
  }
  for (const DutyRule& rule : network.rules) {
    const PayRules& pay = rule.pay;
    prices.insert({rule.fixed_cost, rule.paid_minute, rule.tolerance_minute,
                   pay.overtime_after < no_limit ? rule.paid_minute * pay.overtime_premium : 0,
                   pay.spread_after < no_limit ? rule.paid_minute * pay.spread_premium : 0});
  }
  if (network.has_custom_cost()) {
    prices.insert(1);
  }
  return {prices.begin(), prices.end()};
}

double typical_cost(const Network& network) {
  constexpr Minutes working_day = 480;
  constexpr Minutes tolerated_minutes = 10;
  double least = 0;
  for (const DutyRule& rule : network.rules) {
    const double cost = rule.fixed_cost + rule.pay_cost(working_day);
    least = least > 0 && cost > 0 ? std::min(least, cost) : std::max(least, cost);
  }
  double arcs = 0;
  for (const Move& move : network.moves) {
    arcs += network.cost(move) / static_cast<double>(network.moves.size());
  }
  const double unit = std::max({least, arcs, network.bus_costs().upper / 2});
  const double tolerated = network.rules.front().tolerance_minute * tolerated_minutes;
  return unit > 0 ? unit : tolerated > 0 ? tolerated : 1;
}

bool suits_local_search(const Network& network, double cost_unit) {
  constexpr double least_share = 0.25;
  constexpr Minutes eight_hours = 480;
  const auto is_paid = [&](const DutyRule& rule) {
    return rule.paid_minute * eight_hours >= least_share * cost_unit;
  };
  const auto has_slow_tables = [&](const DutyRule& rule) {
    return !is_small(network) || rule.rest_ways || rule.law;
  };
  return network.has_drivers && std::ranges::any_of(network.rules, is_paid) &&
         std::ranges::any_of(network.rules, has_slow_tables);
}

}  // namespace

Scale scale_of(const Network& network, const std::vector<DutyType>& types) {
  Scale scale{.day = {no_limit, -no_limit}};
  for (const Move& move : network.moves) {
    scale.longest_walk = std::max(scale.longest_walk, move.walk);
    scale.day = {std::min(scale.day.min, move.sign_on()), std::max(scale.day.max, move.sign_off())};
  }
  double further = 0;
  for (CopyIndex copy(1); copy < network.copies.next_index(); ++copy) {
    const Copy& before = network.copies[copy - 1];
    further +=
        before.trip == network.copies[copy].trip && before.shift != network.copies[copy].shift ? 1
                                                                                               : 0;
  }
  scale.shifts_a_trip += further / static_cast<double>(network.trips);
  set_ceilings(scale, network, types);
  scale.cost_unit = typical_cost(network);
  scale.suits_local_search = suits_local_search(network, scale.cost_unit);
  scale.grid = ObjectiveGrid(prices_of(network), scale.cost_unit);
  return scale;
}

}  // namespace runcut
