#include "network/build/yards.hpp"

#include <algorithm>

#include "model/movement.hpp"
#include "network/build/builder.hpp"

namespace runcut {
namespace {

struct Yard {
  const Problem& problem;
  const Network& network;
  const Travels& travels;
  PlaceIndex at = 0;
  const Place& place = problem.places[at];

  [[nodiscard]] double cost_of(Minutes drive) const {
    return drive * (problem.costs.deadhead_hour / 60);
  }

  [[nodiscard]] YardIndex garage_of(const Copy& copy) const {
    return network.nodes[copy.nodes.front()].garage;
  }
  [[nodiscard]] bool takes(const Copy& copy) const {
    return place.kind == PlaceKind::parking || garage_of(copy) == YardIndex(at);
  }

  [[nodiscard]] std::optional<Move> pull_out(const Copy& copy) const {
    const Minutes departure = copy.times.min;
    const PlaceIndex stop = problem.trips[copy.trip].points.front().place;
    const std::optional<Minutes> drive = deadhead_minutes(problem, at, stop, departure);
    if (!drive) {
      return std::nullopt;
    }
    const Minutes start = departure - *drive - place.prepare;
    const std::optional<Minutes> walk =
        network.buses_only ? 0 : travels.at(garage_of(copy)).from_garage(at, start);
    if (!walk) {
      return std::nullopt;
    }
    return Move{.kind = MoveKind::pull_out,
                .to = copy.nodes.front(),
                .start = start,
                .end = departure,
                .walk = *walk,
                .deadhead = *drive,
                .yard = YardIndex(at),
                .cost = cost_of(*drive)};
  }

  [[nodiscard]] std::optional<Move> pull_in(const Copy& copy) const {
    const Minutes arrival = copy.times.max;
    const PlaceIndex stop = problem.trips[copy.trip].points.back().place;
    const std::optional<Minutes> drive = deadhead_minutes(problem, stop, at, arrival);
    if (!drive) {
      return std::nullopt;
    }
    const Minutes end = arrival + *drive + place.stow.value_or(place.prepare);
    const std::optional<Minutes> walk =
        network.buses_only ? 0 : travels.at(garage_of(copy)).to_garage(at, end);
    if (!walk) {
      return std::nullopt;
    }
    return Move{.kind = MoveKind::pull_in,
                .from = copy.nodes.back(),
                .start = arrival,
                .end = end,
                .walk = *walk,
                .deadhead = *drive,
                .yard = YardIndex(at),
                .cost = cost_of(*drive)};
  }
};

/// The two gates of a gap share a row of their own, so that the bus is lent to no other block.
bool add_gap(Network& network, const Yard& yard, const Ties& ties, const Copy& before,
             TripIndex next) {
  const auto first = std::ranges::lower_bound(network.copies, next, {}, &Copy::trip);
  bool added = false;
  for (const CopyIndex after : network.copies_like(CopyIndex(first - network.copies.begin()))) {
    const Copy& second = network.copies[after];
    if (!ties.has_gap_after(before.trip, second.shift - before.shift) ||
        second.times.min - before.times.max < kept_drive(yard.problem,
                                                         yard.problem.trips[before.trip],
                                                         yard.problem.trips[next], before.shift)) {
      continue;
    }
    std::optional<Move> in = yard.pull_in(before);
    std::optional<Move> out = yard.pull_out(second);
    if (second.fleet == before.fleet && in && out && in->end <= out->start) {
      in->row = out->row = network.rows.add({RowKind::gap});
      network.moves.add(*in);
      network.moves.add(*out);
      added = true;
    }
  }
  return added;
}

/// Says whether some bus may stand there in a gap.
bool add_pulls(Network& network, const Yard& yard, const Ties& ties) {
  bool has_gaps = false;
  for (const Copy& copy : network.copies) {
    if (!yard.takes(copy)) {
      continue;
    }
    const std::optional<TripIndex> next = ties.next(copy.trip);
    for (const std::optional<Move>& pull :
         {ties.previous(copy.trip) ? std::nullopt : yard.pull_out(copy),
          next ? std::nullopt : yard.pull_in(copy)}) {
      if (pull) {
        network.moves.add(*pull);
      }
    }
    if (next) {
      has_gaps = add_gap(network, yard, ties, copy, *next) || has_gaps;
    }
  }
  return has_gaps;
}

void add_lot(Network& network, YardIndex lot, std::optional<int> capacity, bool has_gaps) {
  // A bus in a gap is none of the stock, but takes up room all the same.
  const bool apart = capacity && (has_gaps || network.fleets.size() > 1);
  add_stock_chains(network, lot, apart ? std::nullopt : capacity);
  if (apart) {
    add_stock_chain(network, lot, absent, capacity);
  }
}

std::vector<FleetLimit> fleet_limits(const Network& network, const Problem& problem) {
  std::vector<FleetLimit> limits;
  const auto add = [&](std::optional<int> most, const auto& counts) {
    FleetLimit limit{.most = most.value_or(0)};
    for (const FleetIndex fleet : network.fleets.indices()) {
      if (most && counts(network.fleets[fleet])) {
        limit.fleets.push_back(fleet);
      }
    }
    if (!limit.fleets.empty()) {
      limits.push_back(std::move(limit));
    }
  };
  for (const PlaceIndex garage : garages_of(problem)) {
    add(problem.places[garage].capacity,
        [&](const Fleet& fleet) { return fleet.garage == garage; });
  }
  for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
    add(problem.vehicles[type].count, [&](const Fleet& fleet) { return fleet.vehicle == type; });
  }
  return limits;
}

}  // namespace

void add_yards(Network& network, const Problem& problem, const Travels& travels) {
  const Ties ties(problem);
  const bool counts_buses = std::ranges::any_of(
      network.fleets, [](const Fleet& fleet) { return fleet.cost > 0 || fleet.most; });
  for (PlaceIndex at = 0; at < problem.places.size(); ++at) {
    const Place& place = problem.places[at];
    if (place.kind == PlaceKind::stop) {
      continue;
    }
    const bool has_gaps = add_pulls(network, {problem, network, travels, at}, ties);
    if (place.kind == PlaceKind::parking) {
      add_lot(network, YardIndex(at), place.capacity, has_gaps);
    } else if (counts_buses) {
      add_stock_chains(network, YardIndex(at));
    }
  }
  add_fleet_rows(network, problem.buses.max_buses, fleet_limits(network, problem));
}

}  // namespace runcut
