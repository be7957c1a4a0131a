#include "network/build/yards.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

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

/// The pull-outs by which the next trip of a kept block can follow this copy's pull-in.
std::vector<Move> pull_outs_after(const Yard& yard, const Ties& ties, const Copy& before,
                                  const Move& in, TripIndex next) {
  const Network& network = yard.network;
  const Minutes least = kept_gap(yard.problem, yard.problem.trips[before.trip],
                                 yard.problem.trips[next], before.shift);
  const auto first = std::ranges::lower_bound(network.copies, next, {}, &Copy::trip);
  std::vector<Move> outs;
  for (const CopyIndex index : network.copies_like(CopyIndex(first - network.copies.begin()))) {
    const Copy& after = network.copies[index];
    if (after.fleet != before.fleet ||
        !ties.has_gap_after(before.trip, after.shift - before.shift) ||
        after.times.min - before.times.max < least) {
      continue;
    }
    if (const std::optional<Move> out = yard.pull_out(after); out && in.end <= out->start) {
      outs.push_back(*out);
    }
  }
  return outs;
}

/// The gates of a gap have rows of their own, so that the bus is lent to no other block: see
/// network/gaps.hpp. The row of the least shift comes first. Says whether there is any.
bool add_gap(Network& network, const Yard& yard, const Ties& ties, IndexRange<CopyIndex> copies,
             TripIndex next) {
  struct Gates {
    std::vector<Move> ins;
    std::vector<Move> outs;
  };
  std::vector<const Copy*> befores;
  for (const CopyIndex copy : copies) {
    befores.push_back(&network.copies[copy]);
  }
  std::ranges::stable_sort(befores, {}, [](const Copy* copy) { return std::abs(copy->shift); });
  std::vector<Gates> rows;
  for (const Copy* before : befores) {
    const std::optional<Move> in = yard.takes(*before) ? yard.pull_in(*before) : std::nullopt;
    if (!in) {
      continue;
    }
    std::vector<Move> outs = pull_outs_after(yard, ties, *before, *in, next);
    const auto same = std::ranges::find_if(rows, [&](const Gates& gates) {
      return std::ranges::equal(gates.outs, outs, {}, &Move::to, &Move::to);
    });
    if (same != rows.end()) {
      same->ins.push_back(*in);
    } else if (!outs.empty()) {
      rows.push_back({{*in}, std::move(outs)});
    }
  }
  for (Gates& gates : rows) {
    const RowIndex row = network.rows.add({RowKind::gap});
    for (std::vector<Move>* side : {&gates.ins, &gates.outs}) {
      for (Move& gate : *side) {
        gate.row = row;
        network.moves.add(gate);
      }
    }
  }
  return !rows.empty();
}

/// Says whether some bus may stand there in a gap.
bool add_pulls(Network& network, const Yard& yard, const Ties& ties) {
  bool has_gaps = false;
  for (const IndexRange<CopyIndex> copies : network.copies_by_trip()) {
    const TripIndex trip = network.copies[copies.first].trip;
    const std::optional<TripIndex> next = ties.next(trip);
    for (const CopyIndex index : copies) {
      const Copy& copy = network.copies[index];
      if (!yard.takes(copy)) {
        continue;
      }
      for (const std::optional<Move>& pull :
           {ties.previous(trip) ? std::nullopt : yard.pull_out(copy),
            next ? std::nullopt : yard.pull_in(copy)}) {
        if (pull) {
          network.moves.add(*pull);
        }
      }
    }
    if (next) {
      has_gaps = add_gap(network, yard, ties, copies, *next) || has_gaps;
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
