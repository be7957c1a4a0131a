#include "network/builder.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_set>

namespace runcut {
namespace {

/// Keeps the entries of an average's row near one, like those of every other row.
constexpr double average_scale = 1.0 / 64;

/// Adds a row in which duties of type `t` count `per_duty(t)` and `per_minute(t)` for their work.
template <class PerDuty, class PerMinute>
LinkIndex add_tally(Network& network, Bounds bounds, PerDuty per_duty, PerMinute per_minute) {
  const RowIndex row = add_row(network, RowKind::tally);
  for (std::size_t type = 0; type < network.rules.size(); ++type) {
    if (per_duty(type) != 0 || per_minute(type) != 0) {
      network.rules[type].tallies.push_back({row, per_duty(type), per_minute(type)});
    }
  }
  network.links.push_back({.from = row, .bounds = bounds});
  return static_cast<LinkIndex>(network.links.size() - 1);
}

/// `only` is the type whose work is averaged, or nothing for all.
void add_average(Network& network, Range limit, std::optional<std::size_t> only) {
  const double far = network.most_duties * no_limit * average_scale;
  const auto weight = [&](std::size_t type) { return !only || type == *only ? average_scale : 0; };
  if (limit.min > 0) {
    add_tally(
        network, {0, far}, [&](std::size_t type) { return -limit.min * weight(type); }, weight);
  }
  if (limit.max < no_limit) {
    add_tally(
        network, {-far, 0}, [&](std::size_t type) { return -limit.max * weight(type); }, weight);
  }
}

/// Of the shares that up to `most_duties` duties can have, the nearest that meets the limit. A row
/// with this share is met by the same schedules, and missed by a clear margin by all others.
double reachable_share(double limit, bool upper, double most_duties) {
  constexpr double rounding = 1e-9;  // As the rules forgive it, so that 0.3 is 3 in 10.
  double nearest = upper ? 0 : 1;
  for (int all = 1; all <= most_duties; ++all) {
    const double middle = std::round(limit * all);
    for (const double count : {middle - 1, middle, middle + 1}) {
      if (const double share = count / all; upper ? share <= limit + rounding && share > nearest
                                                  : share >= limit - rounding && share < nearest) {
        nearest = share;
      }
    }
  }
  return nearest;
}

void add_quotas(Network& network, const std::vector<DutyType>& types) {
  const double most = network.most_duties;
  const auto nothing = [](std::size_t) { return 0.0; };
  network.duty_count = add_tally(
      network, {0, most}, [](std::size_t) { return 1.0; }, nothing);
  for (std::size_t index = 0; index < types.size(); ++index) {
    const DutyType& type = types[index];
    const auto beyond = [index](double share) {
      return [index, share](std::size_t other) { return (other == index ? 1 : 0) - share; };
    };
    if (type.min_count > 0 || type.max_count) {
      const double least = type.min_count;
      const Bounds count{least, type.max_count ? *type.max_count : std::max(least, most)};
      add_tally(network, count, beyond(0), nothing);
    }
    if (type.min_share > 0) {
      add_tally(network, {0, most}, beyond(reachable_share(type.min_share, false, most)), nothing);
    }
    if (type.max_share < 1) {
      add_tally(network, {-most, 0}, beyond(reachable_share(type.max_share, true, most)), nothing);
    }
    add_average(network, type.average_work, index);
  }
}

/// The bus moves next to each node, at their longest and dearest, bound a schedule from above.
void set_ceilings(Network& network, const std::vector<DutyType>& types) {
  double minutes = 0;
  double cost = 0;
  double stretches = 0;
  Minutes first = no_limit;
  Minutes last = -no_limit;
  for (std::size_t node = 0; node < network.nodes.size(); ++node) {
    for (const bool out : {false, true}) {
      Minutes longest = -1;
      double dearest = 0;
      for (const MoveIndex index : out ? network.leaving[node] : network.entering[node]) {
        const Move& move = network.moves[index];
        const Minutes from = move.is_start() ? move.time : network.nodes[move.from].time;
        const Minutes to = move.is_end() ? move.time : network.nodes[move.to].time;
        first = std::min(first, from - move.walk);
        last = std::max(last, to + move.walk);
        if (out ? !move.on_foot() : move.kind == MoveKind::pull_out) {
          longest = std::max(longest, to - from);
          dearest = std::max(dearest, move.cost);
        }
      }
      stretches += longest >= 0 ? 1 : 0;
      minutes += std::max(0, longest);
      cost += dearest;
    }
  }
  network.day = {first, last};
  Minutes shortest = no_limit;
  double counted = 0;
  double duty_cost = 0;
  for (std::size_t type = 0; type < types.size(); ++type) {
    const DutyRule& rule = network.rules[type];
    const Minutes day = std::max(0, last - first);
    shortest = std::min(shortest, rule.work.allowed.min);
    counted += types[type].max_count ? *types[type].max_count : stretches;
    const double breaches =
        2.0 * rule.pieces *
        (day + rule.work.stated.min + rule.piece.stated.min + rule.rest.stated.min);
    duty_cost = std::max(duty_cost, rule.fixed_cost + rule.pay_cost(day) + rule.spread_cost(day) +
                                        rule.tolerance_minute * breaches);
  }
  network.most_duties = std::min({stretches, counted, std::floor(minutes / shortest)});
  network.dearest = cost + network.most_duties * duty_cost;
  if (network.bus_count != absent) {
    const Link& fleet = network.links[network.bus_count];
    network.dearest += fleet.cost * fleet.bounds.upper;
  }
}

/// Every objective is a sum of these.
std::vector<double> prices_of(const Network& network) {
  std::unordered_set<double> prices;
  for (const Move& move : network.moves) {
    prices.insert(move.cost);
  }
  for (const Link& link : network.links) {
    prices.insert(link.cost);
  }
  for (const DutyRule& rule : network.rules) {
    const PayRules& pay = rule.pay;
    prices.insert({rule.fixed_cost, rule.paid_minute, rule.tolerance_minute,
                   pay.overtime_after < no_limit ? rule.paid_minute * pay.overtime_premium : 0,
                   pay.spread_after < no_limit ? rule.paid_minute * pay.spread_premium : 0});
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
    arcs += move.cost / static_cast<double>(network.moves.size());
  }
  const double bus = network.bus_count == absent ? 0 : network.links[network.bus_count].cost;
  const double unit = std::max({least, arcs, bus / 2});
  const double tolerated = network.rules.front().tolerance_minute * tolerated_minutes;
  return unit > 0 ? unit : tolerated > 0 ? tolerated : 1;
}

}  // namespace

RowIndex add_row(Network& network, RowKind kind) {
  network.rows.push_back(kind);
  return static_cast<RowIndex>(network.rows.size() - 1);
}

void add_chain(Network& network, std::int32_t yard, std::optional<int> capacity,
               const std::optional<Link>& fleet) {
  std::vector<Move*> events;
  for (Move& move : network.moves) {
    if (move.yard == yard) {
      events.push_back(&move);
    }
  }
  if (events.empty()) {
    return;
  }
  std::ranges::sort(events, {},
                    [](const Move* move) { return std::tuple(move->time, move->is_start()); });
  Chain chain{.first_row = static_cast<RowIndex>(network.rows.size()),
              .first_link = static_cast<LinkIndex>(network.links.size()),
              .limited = capacity.has_value()};
  const Move* last = nullptr;
  for (Move* move : events) {
    // Arrivals and the departures that follow share a row, unless the peak between them matters.
    if (last == nullptr ||
        (capacity ? move->time != last->time : move->is_end() && last->is_start())) {
      add_row(network, RowKind::stock);
      ++chain.rows;
    }
    move->row = chain.first_row + chain.rows - 1;
    last = move;
  }
  const Bounds stock{0, capacity ? *capacity : static_cast<double>(network.trip_times.size())};
  const RowIndex last_row = chain.first_row + chain.rows - 1;
  for (RowIndex row = chain.first_row; row < last_row; ++row) {
    network.links.push_back({.from = row, .to = row + 1, .bounds = stock});
  }
  if (fleet) {
    network.links.push_back({.from = last_row, .bounds = stock});
    network.bus_count = chain.source = static_cast<LinkIndex>(network.links.size());
    network.links.push_back(*fleet);
    network.links.back().to = chain.first_row;
  }
  network.chains.push_back(chain);
}

void finish(Network& network, const std::vector<DutyType>& types, Range average_work) {
  network.entering.resize(network.nodes.size());
  network.leaving.resize(network.nodes.size());
  for (std::size_t index = 0; index < network.moves.size(); ++index) {
    const Move& move = network.moves[index];
    network.longest_walk = std::max(network.longest_walk, move.walk);
    network.first_connection += move.kind == MoveKind::connection ? 0 : 1;
    if (!move.is_end()) {
      network.entering[move.to].push_back(static_cast<MoveIndex>(index));
    }
    if (!move.is_start()) {
      network.leaving[move.from].push_back(static_cast<MoveIndex>(index));
    }
  }
  set_ceilings(network, types);
  add_quotas(network, types);
  add_average(network, average_work, std::nullopt);
  network.cost_unit = typical_cost(network);
  network.grid = ObjectiveGrid(prices_of(network), network.cost_unit);
}

}  // namespace runcut
