#include "network/build/yards.hpp"

#include <algorithm>

#include "model/movement.hpp"
#include "network/build/builder.hpp"

namespace runcut {
namespace {

struct Yard {
  const Problem& problem;
  const DriverTravel& travel;
  PlaceIndex at = 0;
  const Place& place = problem.places[at];

  [[nodiscard]] double cost_of(Minutes drive) const {
    return drive * (problem.costs.deadhead_hour / 60);
  }

  [[nodiscard]] std::optional<Move> pull_out(const Copy& copy) const {
    const Minutes departure = copy.times.min;
    const PlaceIndex stop = problem.trips[copy.trip].points.front().place;
    const std::optional<Minutes> drive = deadhead_minutes(problem, at, stop, departure);
    if (!drive) {
      return std::nullopt;
    }
    return Move{.kind = MoveKind::pull_out,
                .to = copy.nodes.front(),
                .start = departure - *drive - place.prepare,
                .end = departure,
                .walk = travel.from_garage(at),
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
    return Move{.kind = MoveKind::pull_in,
                .from = copy.nodes.back(),
                .start = arrival,
                .end = arrival + *drive + place.stow.value_or(place.prepare),
                .walk = travel.to_garage(at),
                .deadhead = *drive,
                .yard = YardIndex(at),
                .cost = cost_of(*drive)};
  }
};

/// The two gates of a gap share a row of their own, so that the bus is lent to no other block.
bool add_gap(Network& network, const Yard& yard, const Copy& before, TripIndex next) {
  const auto first = std::ranges::lower_bound(network.copies, next, {}, &Copy::trip);
  bool added = false;
  for (const CopyIndex after : network.copies_like(CopyIndex(first - network.copies.begin()))) {
    std::optional<Move> in = yard.pull_in(before);
    std::optional<Move> out = yard.pull_out(network.copies[after]);
    if (in && out && in->end <= out->start) {
      in->row = out->row = network.rows.add({RowKind::gap});
      network.moves.add(*in);
      network.moves.add(*out);
      added = true;
    }
  }
  return added;
}

void add_yard(Network& network, const Yard& yard, const Ties& ties) {
  bool has_gaps = false;
  for (const Copy& copy : network.copies) {
    const std::optional<TripIndex> next = ties.next(copy.trip);
    for (const std::optional<Move>& pull :
         {ties.previous(copy.trip) ? std::nullopt : yard.pull_out(copy),
          next ? std::nullopt : yard.pull_in(copy)}) {
      if (pull) {
        network.moves.add(*pull);
      }
    }
    if (next && ties.has_gap_after(copy.trip)) {
      has_gaps = add_gap(network, yard, copy, *next) || has_gaps;
    }
  }
  const YardIndex index(yard.at);
  const Problem& problem = yard.problem;
  if (yard.place.kind == PlaceKind::parking) {
    // A bus in a gap is none of the stock, but takes up room all the same.
    const bool apart = has_gaps && yard.place.capacity;
    add_stock_chain(network, index, apart ? std::nullopt : yard.place.capacity, std::nullopt);
    if (apart) {
      add_stock_chain(network, index, yard.place.capacity, std::nullopt, &Move::space);
    }
    return;
  }
  network.garage = index;
  if (problem.costs.bus > 0 || problem.buses.max_buses) {
    const int most = problem.buses.max_buses.value_or(static_cast<int>(problem.trips.size()));
    add_stock_chain(network, index, std::nullopt,
                    Flow{.cost = problem.costs.bus, .bounds = {0, static_cast<double>(most)}});
  }
}

}  // namespace

void add_yards(Network& network, const Problem& problem, const DriverTravel& travel) {
  const Ties ties(problem);
  for (PlaceIndex place = 0; place < problem.places.size(); ++place) {
    if (problem.places[place].kind != PlaceKind::stop) {
      add_yard(network, {problem, travel, place}, ties);
    }
  }
}

}  // namespace runcut
